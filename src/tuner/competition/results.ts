// The results of matches and tournaments, as `--json` prints them and the library gives them.

import { describeRuleset } from '../../game/guideline/ruleset.js';
import { isBot } from '../jobs/referee/tasks.js';
import { describeSlowness, type Fault } from '../measure/guideline/commentary.js';
import { type PlayerFigures, playerFigures } from '../measure/guideline/tally.js';
import { type Pentanomial, type Rating, ratingOf } from '../stats/elo.js';
import { pointsIn, ratingsOf, seenBy } from '../stats/ratings.js';
import { pairsLeft, type Sprt, sequentialRating, sprtOf } from '../stats/sprt.js';
import type { Competition } from './record.js';
import { gamesPlayed, namesOf, pairsPlayed, pairsToPlay, playAlike } from './standing.js';

interface CommonResult {
  /** The name for `resume` and `runs`, which is null where nothing could be stored. */
  readonly run: string | null;
  readonly status: 'running' | 'interrupted' | 'finished';
  readonly interrupted: boolean;
  /** The rules, in words. */
  readonly rules: string;
  readonly games: number;
  /** The most games that it plays. */
  readonly planned: number;
  /** The players are in the order in which they were named. */
  readonly players: readonly PlayerFigures[];
  /** The first few forfeits and losses on time. */
  readonly faults: readonly Fault[];
  /** Why the result may not mean what it seems to, in words. */
  readonly warnings: readonly string[];
  readonly seconds: number;
}

export interface SprtProgress extends Sprt {
  readonly hypotheses: readonly [elo0: number, elo1: number];
  /** About how many more games an undecided test will take, once that can be told. */
  readonly gamesLeft?: number;
  /** The test has ended undecided, as the two split every pair. */
  readonly playAlike?: true;
}

/** The result is seen from the first player's side. */
export interface MatchResult extends CommonResult, Rating {
  readonly kind: 'match';
  readonly wins: number;
  readonly losses: number;
  readonly draws: number;
  /** How many pairs gave 0, ½, 1, 1½ and 2 points. */
  readonly pairs: Pentanomial;
  readonly sprt?: SprtProgress;
}

export interface RatedPlayer extends Rating {
  readonly name: string;
  readonly games: number;
  readonly points: number;
}

export interface TournamentResult extends CommonResult {
  readonly kind: 'tournament';
  /** The best player comes first. */
  readonly ratings: readonly RatedPlayer[];
  /** The points of each player against each, in the order of `ratings`, with null where two have not met. */
  readonly crossTable: readonly (readonly (number | null)[])[];
}

export type CompetitionResult = MatchResult | TournamentResult;

function commonResult(competition: Competition): CommonResult {
  const { name, holder, players, pairings, plannedPairs, conditions, faults, seconds } = competition;
  const status = pairsToPlay(competition) === 0 ? 'finished' : holder ? 'running' : 'interrupted';
  const names = namesOf(players);
  const thinkOf = (place: number): number =>
    isBot(players[place].spec) && conditions.moveTime === undefined
      ? ((place === 0 ? conditions.thinkFirst : undefined) ?? conditions.think)
      : 0;
  return {
    run: name ?? null,
    status,
    interrupted: status === 'interrupted',
    rules: describeRuleset(conditions.rules),
    games: gamesPlayed(competition),
    planned: 2 * plannedPairs * pairings.length,
    players: players.map(({ tally }, place) => playerFigures(names[place], tally)),
    faults,
    warnings: players.flatMap(({ tally }, place) => describeSlowness(names[place], tally, thinkOf(place)) ?? []),
    seconds,
  };
}

function sprtProgress(competition: Competition, hypotheses: SprtProgress['hypotheses']): SprtProgress {
  const [{ pairs }] = competition.pairings;
  const [test, most] = [{ ...sprtOf(pairs, hypotheses), hypotheses }, pairsToPlay(competition)];
  if (test.verdict === 'undecided' && playAlike(competition)) return { ...test, playAlike: true };
  const left = test.verdict === 'undecided' ? pairsLeft(pairs, hypotheses) : undefined;
  return left === undefined ? test : { ...test, gamesLeft: 2 * (most > 0 ? Math.min(left, most) : left) };
}

function matchResult(competition: Competition): MatchResult {
  const [{ wins, losses, draws, pairs }, { sprt }] = [competition.pairings[0], competition.conditions];
  return {
    kind: 'match',
    ...commonResult(competition),
    wins,
    losses,
    draws,
    ...(sprt ? sequentialRating(pairs, sprt) : ratingOf(pairs)),
    pairs,
    ...(sprt && { sprt: sprtProgress(competition, sprt) }),
  };
}

/** A lower bound ranks above every rating, and an upper bound below. */
function byStrength(first: RatedPlayer, second: RatedPlayer): number {
  const tierOf = ({ elo, interval: [low, high] }: Rating): number =>
    elo === null ? Number(low !== null) - Number(high !== null) : 0;
  const shareOf = ({ points, games }: RatedPlayer): number => points / games || 0;
  return tierOf(second) - tierOf(first) || (second.elo ?? 0) - (first.elo ?? 0) || shareOf(second) - shareOf(first);
}

/** A match can be shown as a tournament too. */
export function tournamentResult(competition: Competition): TournamentResult {
  const [common, { pairings }] = [commonResult(competition), competition];
  const ranked = ratingsOf(common.players.length, pairings)
    .map((rating, player) => {
      const own = pairings.filter((pairing) => pairing.players.includes(player) && pairsPlayed(pairing) > 0);
      const pointsBy = new Map(
        own.map((pairing) => seenBy(player, pairing)).map(({ players, pairs }) => [players[1], pointsIn(pairs)]),
      );
      const games = own.reduce((sum, pairing) => sum + 2 * pairsPlayed(pairing), 0);
      const points = [...pointsBy.values()].reduce((sum, some) => sum + some, 0);
      return { player, pointsBy, rated: { name: common.players[player].name, ...rating, games, points } };
    })
    .sort((a, b) => byStrength(a.rated, b.rated));
  return {
    kind: 'tournament',
    ...common,
    ratings: ranked.map(({ rated }) => rated),
    crossTable: ranked.map(({ pointsBy }) => ranked.map(({ player }) => pointsBy.get(player) ?? null)),
  };
}

export function resultOf(competition: Competition): CompetitionResult {
  return competition.kind === 'match' ? matchResult(competition) : tournamentResult(competition);
}
