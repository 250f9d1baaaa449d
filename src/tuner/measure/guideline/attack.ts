// A player's attack in solo games, and perhaps another's on the same seeds.

import jStat from 'jstat';
import * as z from 'zod';
import { describeRuleset } from '../../../game/guideline/ruleset.js';
import { workClock } from '../../input/clock.js';
import { refuseLongDetails } from '../../input/limits.js';
import { rulesetOf } from '../../input/rulesets.js';
import { soloSchema } from '../../input/schemas.js';
import type { PlayerReport } from '../../jobs/referee/tasks.js';
import { comparePaired } from '../../stats/paired.js';
import { TAIL, type Verdict } from '../../stats/verdict.js';
import { claimGameFolders } from './game-files.js';
import { gamesSchema, type NamedPlayer, timeControlOf } from './game-options.js';
import type { PlayedGame } from './series.js';
import { type Fixture, playSeries, type SeriesEnvironment } from './series.js';
import { EMPTY_TALLY, type PlayerFigures, playerFigures, withGame } from './tally.js';

const DEFAULT_GAMES = 10;
export const DEFAULT_PIECES = 1000;

export const attackSchema = gamesSchema
  .extend({ ...soloSchema.shape, player: z.string(), against: z.string(), details: z.boolean() })
  .partial();

export type AttackOptions = z.output<typeof attackSchema>;

export interface AttackFigures extends PlayerFigures {
  /** 95%. Null for a single game. */
  readonly attackInterval: readonly [low: number, high: number] | null;
  /** Forfeits included. */
  readonly deaths: number;
  /** With `details`, each game has its result here, in the order of the seeds. */
  readonly results?: readonly Pick<PlayerReport, 'pieces' | 'attack' | 'lost' | 'forfeit'>[];
}

export interface AttackMeasurement extends AttackFigures {
  readonly games: number;
  readonly planned: number;
  readonly maxPieces: number;
  readonly garbage: number;
  /** The rules, in words. */
  readonly rules: string;
  readonly against?: AttackFigures;
  /** The comparison is of each game's attack over `maxPieces`, so that a death costs what was left of the game. */
  readonly comparison?: Verdict;
  readonly interrupted: boolean;
  readonly seconds: number;
}

export interface AttackObserver extends SeriesEnvironment {
  /** Called after each seed. */
  readonly onProgress?: (result: AttackMeasurement) => void;
}

/** Gives the interval of a ratio of two sums, by the delta method, with a game as the unit. */
function intervalOf(
  games: readonly PlayerReport[],
  { attackPerPiece, pieces }: PlayerFigures,
): [number, number] | null {
  if (games.length < 2 || pieces === 0) return null;
  const residuals = games.map((game) => game.attack - attackPerPiece * game.pieces);
  const error = (jStat.stdev(residuals, true) * Math.sqrt(games.length)) / pieces;
  const reach = jStat.studentt.inv(1 - TAIL, games.length - 1) * error;
  return [Math.max(attackPerPiece - reach, 0), attackPerPiece + reach];
}

function figuresOf({ name }: NamedPlayer, games: readonly PlayerReport[], details = false): AttackFigures {
  const figures = playerFigures(name, games.reduce(withGame, EMPTY_TALLY));
  return {
    ...figures,
    attackInterval: intervalOf(games, figures),
    deaths: games.filter(({ lost }) => lost).length,
    ...(details && { results: games.map(({ pieces, attack, lost, forfeit }) => ({ pieces, attack, lost, forfeit })) }),
  };
}

export function soloSeed(seed: number, game: number): string {
  return `${seed}/solo/${game}`;
}

/** Progress is reported no more often, as each report goes over all the games. */
const PROGRESS_MS = 250;

export async function playSolo(
  players: readonly NamedPlayer[],
  options: Omit<AttackOptions, 'player' | 'against'>,
  observer: AttackObserver,
): Promise<AttackMeasurement> {
  const { games: planned = DEFAULT_GAMES, maxPieces = DEFAULT_PIECES, garbage = 0, seed = 1 } = options;
  if (options.details) refuseLongDetails(planned);
  const [time, rules, began] = [timeControlOf(options), rulesetOf(options), workClock()];
  const played = players.map((): PlayerReport[] => []);
  let lastReport = 0;
  const resultSoFar = (): AttackMeasurement => {
    const [own, against] = players.map((player, place) => figuresOf(player, played[place], options.details));
    const [first, second] = played.map((games) => games.map(({ attack }) => attack / maxPieces));
    return {
      ...own,
      games: first.length,
      planned,
      maxPieces,
      garbage,
      rules: describeRuleset(rules),
      ...(against && { against, comparison: comparePaired(first, second, { goal: 'max' }) }),
      interrupted: observer.signal?.aborted === true,
      seconds: workClock() - began,
    };
  };
  const count = (games: readonly PlayedGame[]): void => {
    for (const [place, { report }] of games.entries()) played[place].push(report.players[0]);
    if (performance.now() - lastReport < PROGRESS_MS) return;
    lastReport = performance.now();
    observer.onProgress?.(resultSoFar());
  };
  let rounds = 0;
  const nextRound = (): Fixture[] => {
    const seeds = [soloSeed(seed, rounds++)];
    return players.map((_, player) => ({ players: [player], seeds, garbage, maxTurns: maxPieces, rules, ...time }));
  };
  const deleteEarlierGames = claimGameFolders(options, observer.onNotice);
  deleteEarlierGames();
  await playSeries({ rounds: planned, players, nextRound, count }, options, observer);
  return resultSoFar();
}
