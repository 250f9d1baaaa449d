// From what a user asks for, to a new match or tournament, or to one that is taken further.

import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { InputError } from '../../game/errors.js';
import type { Ruleset } from '../../game/guideline/ruleset.js';
import { LIMITS } from '../input/limits.js';
import { kebabCase, type Notify, printable, quote, refuseRepeats } from '../input/names.js';
import { formatCount, parseNumber } from '../input/numbers.js';
import { readPath } from '../input/paths.js';
import { rulesetOf } from '../input/rulesets.js';
import { runNameSchema, soloSchema } from '../input/schemas.js';
import { gamesSchema, type NamedPlayer, thinkSchema, timeControlOf } from '../measure/guideline/game-options.js';
import { EMPTY_TALLY } from '../measure/guideline/tally.js';
import { DEFAULT_GAMES } from '../measure/whole-games.js';
import { NO_PAIRS_PLAYED } from '../stats/elo.js';
import type { Competition, Conditions, Pairing } from './record.js';
import { hasEndedEarly, pairsPlayed } from './standing.js';

const texts = z.union([z.string(), z.array(z.string())]);

const sharedSchema = gamesSchema.extend({
  name: runNameSchema,
  names: texts,
  maxPieces: soloSchema.shape.maxPieces,
  ignoreFile: texts,
});

export const matchSchema = sharedSchema
  .extend({
    sprt: z.union([z.string(), z.array(z.number())]),
    thinkFirst: thinkSchema,
    players: z.tuple([z.string(), z.string()]),
  })
  .partial();

export const tournamentSchema = sharedSchema.extend({ gauntlet: z.boolean(), players: z.array(z.string()) }).partial();

export type MatchOptions = z.output<typeof matchSchema>;
export type TournamentOptions = z.output<typeof tournamentSchema>;
export type CompetitionOptions = Omit<MatchOptions, 'players'> & TournamentOptions;

/** The hypotheses are written as "0,10" or [0, 10]. */
function hypothesesIn(sprt: NonNullable<MatchOptions['sprt']>): [number, number] {
  const [elo0, elo1, other] =
    typeof sprt === 'string' ? sprt.split(/,|\.\./).map((lead) => parseNumber(lead, 'sprt')) : sprt;
  if (other === undefined && elo0 < elo1 && Math.max(-elo0, elo1) <= 1000) return [elo0, elo1];
  throw new InputError('sprt must be two leads in Elo, the lower first and both within ±1000, such as 0,10');
}

function conditionsOf(options: CompetitionOptions, usualRules?: Ruleset): Conditions {
  const { seed = 1, thinkFirst, maxPieces, searchWidth, sprt, gauntlet } = options;
  return {
    seed,
    rules: rulesetOf(options, usualRules),
    ...timeControlOf(options),
    thinkFirst,
    maxPieces,
    searchWidth,
    sprt: sprt === undefined ? undefined : hypothesesIn(sprt),
    gauntlet: gauntlet || undefined,
  };
}

function pairsFor(games: number, notify?: Notify): number {
  if (games % 2 === 1) notify?.(`Playing ${formatCount(games + 1)} games, as they come in pairs.`);
  return Math.ceil(games / 2);
}

/** A typed list has commas between its names. */
function givenNames({ names }: CompetitionOptions, count: number): string[] {
  if (names === undefined) return [];
  const listed = (typeof names === 'string' ? names.split(',') : names).map((name) => printable(name.trim()));
  if (listed.length !== count || listed.some((name) => name === '' || name.length > LIMITS.nameLength))
    throw new InputError(
      `--names needs a name of at most ${LIMITS.nameLength} characters for each of the ${count} players, with commas between them`,
    );
  return listed;
}

/** Adds players, and the pairings that they bring. One who has the name of an earlier player is that player, named again. */
function withPlayers(
  competition: Competition,
  named: readonly NamedPlayer[],
  options: CompetitionOptions,
): Competition {
  const [names, ignored] = [givenNames(options, named.length), [options.ignoreFile ?? []].flat()];
  const added = named.flatMap((player, at) => {
    const earlier = competition.players.find(({ name }) => name === player.name);
    if (!earlier) return { ...player, givenName: names[at], ignored, tally: EMPTY_TALLY };
    if (!isDeepStrictEqual(JSON.parse(JSON.stringify(player.spec)), earlier.spec))
      throw new InputError(
        `${quote(player.name)} is not what it was when it entered; leave it out, or enter a copy of it under another name`,
      );
    return [];
  });
  const players = [...competition.players, ...added];
  if (players.length < 2 || players.length > LIMITS.players)
    throw new InputError(
      `name from 2 to ${LIMITS.players} players. Each is a preset, a file of weights, a run, or bot:COMMAND`,
    );
  refuseRepeats(
    players.flatMap(({ givenName }) => givenName ?? []),
    '--names',
  );
  const pairings = players.flatMap((_, second) => {
    const opponents =
      second < competition.players.length ? 0 : Math.min(second, competition.conditions.gauntlet ? 1 : second);
    return Array.from(
      { length: opponents },
      (__, first): Pairing => ({ players: [first, second], pairs: NO_PAIRS_PLAYED, wins: 0, losses: 0, draws: 0 }),
    );
  });
  return { ...competition, players, pairings: [...competition.pairings, ...pairings] };
}

function pathsIn({ save, log }: CompetitionOptions): Competition['paths'] {
  return { save: save && resolve(readPath(save)), log: log && resolve(readPath(log)) };
}

export function newCompetition(
  kind: Competition['kind'],
  players: readonly NamedPlayer[],
  options: CompetitionOptions,
  notify?: Notify,
): Competition {
  const { name, sprt, games = sprt ? LIMITS.gamesPerMeasurement : DEFAULT_GAMES } = options;
  const plan = {
    kind,
    name,
    id: randomUUID(),
    conditions: conditionsOf(options),
    plannedPairs: pairsFor(games, notify),
    paths: pathsIn(options),
  };
  return withPlayers({ ...plan, players: [], pairings: [], faults: [], seconds: 0 }, players, options);
}

function refuseOtherConditions({ kind, name, conditions, paths }: Competition, options: CompetitionOptions): void {
  const [before, asked] = [
    { ...conditions, ...paths, pace: conditions.rules?.time.pace },
    { ...conditionsOf(options, conditions.rules), ...pathsIn(options), pace: options.pace },
  ];
  const changed = (Object.keys(asked) as (keyof typeof asked & keyof CompetitionOptions)[]).find(
    (key) => options[key] !== undefined && !isDeepStrictEqual(asked[key], before[key]),
  );
  if (changed)
    throw new InputError(
      `${kind} ${quote(name)} keeps its --${kebabCase(changed)}, or its games would no longer compare; leave that out, or start another`,
    );
}

/** The stored competition with more games or more players. Any other change is refused, and one that would do nothing is told. */
export function extendedCompetition(
  stored: Competition,
  players: readonly NamedPlayer[],
  options: CompetitionOptions,
  notify?: Notify,
): Competition {
  refuseOtherConditions(stored, options);
  if (players.length > 0 && stored.kind === 'match')
    throw new InputError(
      `${quote(stored.name)} is a match, which keeps its two players; start a tournament, or choose another name`,
    );
  const ignoring = stored.players.map((player) => ({
    ...player,
    ignored: [...(player.ignored ?? []), options.ignoreFile ?? []].flat(),
  }));
  const wider = withPlayers({ ...stored, players: ignoring }, players, options);
  if (options.games === undefined) return wider;

  const [plannedPairs, played] = [pairsFor(options.games, notify), Math.max(...stored.pairings.map(pairsPlayed))];
  if (hasEndedEarly(stored))
    notify?.('The sequential test has ended, so more games would change nothing; start another match.');
  else if (plannedPairs >= played) return { ...wider, plannedPairs };
  else
    notify?.(
      `--games is a total for each two players, and they have had ${formatCount(2 * played)}; give more to take it further.`,
    );
  return wider;
}
