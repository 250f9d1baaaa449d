// Two players in pairs of duels.

import * as z from 'zod';
import { workClock } from '../../input/clock.js';
import { LIMITS } from '../../input/limits.js';
import { parseNumber } from '../../input/numbers.js';
import { type GameReport, pairOfSeeds, scoreIn } from '../../jobs/referee/tasks.js';
import { addPair, NO_PAIRS_PLAYED, type Pentanomial, type Rating, ratingOf } from '../../stats/elo.js';
import { type Sprt, sequentialRating, sprtOf } from '../../stats/sprt.js';
import { DEFAULT_GAMES } from '../evaluate.js';
import {
  checkHypotheses,
  type GamesOptions,
  gamesSchema,
  type NamedPlayer,
  thinkSchema,
  timeControlOf,
} from './game-options.js';
import { type SavedGame, savedGameOf } from './saved-game.js';
import { type Fixture, playSeries, type SeriesEnvironment } from './series.js';
import { type PlayerFigures, PlayerTally } from './tally.js';

export const matchSchema = gamesSchema
  .extend({ sprt: z.union([z.string(), z.array(z.number())]), thinkFirst: thinkSchema })
  .partial()
  .extend({ players: z.tuple([z.string(), z.string()]) });

export type MatchOptions = z.output<typeof matchSchema>;

/** The result is seen from the first player's side. */
export interface MatchResult extends Rating {
  readonly games: number;
  readonly wins: number;
  readonly losses: number;
  readonly draws: number;
  /** How many pairs gave 0, ½, 1, 1½ and 2 points. */
  readonly pairs: Pentanomial;
  readonly sprt?: Sprt & { readonly hypotheses: readonly [elo0: number, elo1: number] };
  readonly players: readonly PlayerFigures[];
  /** The most games that it plays. */
  readonly planned: number;
  readonly interrupted: boolean;
  readonly seconds: number;
}

export interface MatchObserver extends SeriesEnvironment {
  /** Called after each pair. */
  readonly onProgress?: (result: MatchResult) => void;
}

function pairOf(players: readonly NamedPlayer[], options: Omit<MatchOptions, 'players'>, round: number): Fixture[] {
  const seeds = pairOfSeeds(`${options.seed ?? 1}/match/${round}`);
  return seeds.map((ofGame) => ({ players, seeds: ofGame, ...timeControlOf(options), thinkFirst: options.thinkFirst }));
}

/** The first game of their match, move by move. Undefined if the signal ended it. */
export async function playDuel(
  players: readonly NamedPlayer[],
  options: GamesOptions,
  environment: SeriesEnvironment,
): Promise<SavedGame | undefined> {
  const fixture = { ...pairOf(players, options, 0)[0], keepsMoves: true };
  let saved: SavedGame | undefined;
  const count = ([report]: readonly GameReport[]): boolean => {
    saved = savedGameOf(fixture, report);
    return false;
  };
  await playSeries({ rounds: 1, players, gamesOf: () => [fixture], count }, options, environment);
  return saved;
}

export async function playMatch(
  players: readonly NamedPlayer[],
  options: Omit<MatchOptions, 'players'>,
  observer: MatchObserver,
): Promise<MatchResult> {
  const { sprt, games = sprt ? LIMITS.gamesPerMeasurement : DEFAULT_GAMES } = options;
  const leads = typeof sprt === 'string' ? sprt.split(/,|\.\./).map((lead) => parseNumber(lead, 'sprt')) : sprt;
  const hypotheses = leads && checkHypotheses(leads);
  const [rounds, began] = [Math.ceil(games / 2), workClock()];
  if (games % 2 === 1) observer.onNotice?.(`Playing ${2 * rounds} games, as they come in pairs.`);

  const tallies = players.map(({ name }) => new PlayerTally(name));
  const counts = { games: 0, wins: 0, losses: 0, draws: 0 };
  let pairs = NO_PAIRS_PLAYED;
  const resultSoFar = (): MatchResult => ({
    ...counts,
    ...(hypotheses ? sequentialRating(pairs, hypotheses) : ratingOf(pairs)),
    pairs,
    ...(hypotheses && { sprt: { ...sprtOf(pairs, hypotheses), hypotheses } }),
    players: tallies.map(({ figures }) => figures),
    planned: 2 * rounds,
    interrupted: observer.signal?.aborted === true,
    seconds: workClock() - began,
  });
  const count = (reports: readonly GameReport[]): boolean => {
    for (const report of reports) {
      counts.games++;
      counts[report.winner === null ? 'draws' : report.winner === 0 ? 'wins' : 'losses']++;
      for (const [place, tally] of tallies.entries()) tally.add(report.players[place]);
    }
    pairs = addPair(pairs, (scoreIn(reports[0]) + scoreIn(reports[1])) / 2);
    observer.onProgress?.(resultSoFar());
    return !hypotheses || sprtOf(pairs, hypotheses).verdict === 'undecided';
  };
  const gamesOf = (round: number): Fixture[] => pairOf(players, options, round);
  await playSeries({ rounds, players, gamesOf, count }, options, observer);
  return resultSoFar();
}
