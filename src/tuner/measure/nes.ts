// Measures weights on whole NES games.

import type { NesPlayer } from '../../ai/nes/search.js';
import type { GameResult } from '../../ai/play/autoplay.js';
import type { NesRules } from '../../game/nes/rules.js';
import { PIECES_PER_LINE } from '../../game/rules.js';
import { refuseLongDetails } from '../input/limits.js';
import type { Evaluator } from '../jobs/evaluator.js';
import { withEvaluator } from '../jobs/open.js';
import type { EvaluateEnvironment, EvaluateOptions } from './evaluate.js';
import { type Work, watching } from './watching.js';
import { type MeasuredGames, WholeGames } from './whole-games.js';

export interface NesSetup extends Pick<EvaluateOptions, 'games' | 'seed' | 'details' | 'threads'> {
  /** The player, and any other that it is compared with. */
  readonly players: readonly NesPlayer[];
  readonly rules: NesRules;
}

export interface NesMeasurement extends MeasuredGames {
  readonly game: 'nes';
  readonly rules: NesRules;
  readonly plies: number;
  /** The mean time that the first player took for a move, on one thread. */
  readonly msPerMove: number;
  readonly pieces: number;
  readonly seconds: number;
}

function measure(setup: NesSetup, evaluator: Evaluator, environment: EvaluateEnvironment): Promise<NesMeasurement> {
  const { players, rules } = setup;
  const clocked = { milliseconds: 0, pieces: 0 };
  const games = new WholeGames({
    ...setup,
    sides: players.map(({ weights }) => weights),
    maxLines: rules.maxLines,
    fullLength: PIECES_PER_LINE * rules.maxLines,
    play: async (side, seed): Promise<GameResult> => {
      const { weights, plies } = players[side];
      const job = { kind: 'nes', weights, plies, rules, seed, isClocked: side === 0 } as const;
      const { milliseconds, ...result } = await evaluator.run(job);
      if (milliseconds !== undefined) {
        clocked.milliseconds += milliseconds;
        clocked.pieces += result.pieces;
      }
      return result;
    },
  });
  const report = (work: Work): void => environment.onProgress?.(games.progressAt(work));
  return watching(evaluator, environment, report, async (seconds) => ({
    game: 'nes',
    ...(await games.measure(environment.signal)),
    rules,
    plies: players[0].plies,
    msPerMove: clocked.milliseconds / clocked.pieces,
    pieces: games.pieces,
    seconds: seconds(),
  }));
}

export async function measureNes(setup: NesSetup, environment: EvaluateEnvironment = {}): Promise<NesMeasurement> {
  if (setup.details) refuseLongDetails(setup.games);
  return withEvaluator({ ...environment, threads: setup.threads }, (evaluator) =>
    measure(setup, evaluator, environment),
  );
}
