// Measures a player on whole games, and compares it with another on the same ones.

import type { Weights } from '../../ai/features/weights.js';
import type { GameResult } from '../../ai/play/autoplay.js';
import { playInOrder } from '../jobs/evaluator.js';
import { compareScores } from '../stats/score-statistics.js';
import type { Verdict } from '../stats/verdict.js';
import { addGame, compareGames, type Estimate, estimate, NO_GAMES } from '../stats/whole-games.js';
import type { Work } from './watching.js';

export const DEFAULT_GAMES = 100;

export interface EvaluateProgress extends Work {
  readonly games: number;
  readonly planned: number;
  /** The fraction goes from 0 to 1. A game in play counts by how far it has got towards the cap. */
  readonly fraction?: number;
}

export interface MeasuredGames extends Estimate {
  readonly weights: Weights;
  /** With `details`, each game has its result here, in the order of the seeds. */
  readonly results?: readonly GameResult[];
  readonly against?: Estimate & Pick<MeasuredGames, 'weights' | 'results'>;
  /** The comparison is of the scores, where the rules have a scoring. */
  readonly comparison?: Verdict;
}

interface Setup {
  /** The player's weights, and those of any other that it is compared with. */
  readonly sides: readonly Weights[];
  readonly games?: number;
  readonly seed?: number;
  readonly details?: boolean;
  readonly maxLines: number;
  /** About how many pieces a game has that reaches the cap. */
  readonly fullLength: number;
  play(side: number, seed: string): Promise<GameResult>;
}

/** No run tunes on these seeds. */
export function measuringSeed(seed: number, game: number): string {
  return `${seed}/evaluate/${game}`;
}

export class WholeGames {
  /** The pieces of the games that have ended. */
  pieces = 0;
  #ended = 0;

  constructor(private readonly setup: Setup) {}

  progressAt(work: Work): EvaluateProgress {
    const { sides, games = DEFAULT_GAMES, fullLength } = this.setup;
    const [planned, inPlay] = [sides.length * games, Math.max(work.pieces - this.pieces, 0) / fullLength];
    return { games: this.#ended, planned, ...work, fraction: Math.min((this.#ended + inPlay) / planned, 1) };
  }

  async measure(signal: AbortSignal | undefined): Promise<MeasuredGames> {
    const { sides, games = DEFAULT_GAMES, seed = 1, details, maxLines } = this.setup;
    const tallies = sides.map(() => NO_GAMES);
    const results = sides.map((): GameResult[] => []);
    // This is the sum of each seed's two scores multiplied.
    let products = 0;
    const playAllSides = (game: number): Promise<GameResult[]> => {
      signal?.throwIfAborted();
      return Promise.all(sides.map((_, side) => this.#play(side, measuringSeed(seed, game))));
    };
    await playInOrder(games, playAllSides, (played) => {
      for (const [side, result] of played.entries()) {
        tallies[side] = addGame(tallies[side], result, maxLines);
        if (details) results[side].push(result);
      }
      products += (played[0].score ?? 0) * (played[1]?.score ?? 0);
    });
    const [own, against] = sides.map((weights, side) => ({
      ...estimate(tallies[side]),
      weights,
      ...(details && { results: results[side] }),
    }));
    if (!against) return own;
    const [first, second] = tallies;
    const comparison =
      first.points && second.points
        ? compareScores(first.points, second.points, products, games)
        : compareGames(first, second);
    return { ...own, against, comparison };
  }

  async #play(side: number, seed: string): Promise<GameResult> {
    const result = await this.setup.play(side, seed);
    this.#ended++;
    this.pieces += result.pieces;
    return result;
  }
}
