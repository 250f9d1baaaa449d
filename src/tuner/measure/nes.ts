// Measures weights on whole NES games.

import type * as z from 'zod';
import type { NesPlayer } from '../../ai/nes/search.js';
import type { GameResult } from '../../ai/play/autoplay.js';
import type { NesRules } from '../../game/nes/rules.js';
import { PIECES_PER_LINE } from '../../game/rules.js';
import { refuseLongDetails } from '../input/limits.js';
import type { NesChoices } from '../input/nes.js';
import type { Evaluator } from '../jobs/evaluator.js';
import { withEvaluator } from '../jobs/open.js';
import { refuseOtherGames } from '../weights/game-files.js';
import type { LoadedWeights } from '../weights/loaded.js';
import { nesPlayerOf } from '../weights/players.js';
import { type EvaluateEnvironment, evaluateSchema } from './evaluate.js';
import { type Work, watching } from './watching.js';
import { type MeasuredGames, WholeGames } from './whole-games.js';

/** The options of `evaluate` that the NES game shares with straight drops. */
export const nesGamesSchema = evaluateSchema.pick({ games: true, seed: true, details: true, threads: true });

export interface NamedNesPlayer extends NesPlayer {
  readonly source: string;
}

export interface NesSides {
  /** The player, and any other that it is compared with. */
  readonly players: readonly NamedNesPlayer[];
  readonly rules: NesRules;
}

type NesSetup = NesSides & z.output<typeof nesGamesSchema>;

export interface NesMeasurement extends MeasuredGames {
  readonly game: 'nes';
  readonly rules: NesRules;
  readonly plies: number;
  /** The mean time that the first player took for a move, on one thread. */
  readonly msPerMove: number;
  readonly pieces: number;
  readonly seconds: number;
}

/** Both sides play under the rules of the first. Weights for another game are refused. */
export function nesSidesOf(sides: readonly LoadedWeights[], asked: NesChoices): NesSides {
  for (const loaded of sides) refuseOtherGames(loaded, 'this game', 'nes');
  const players = sides.map((loaded) => ({ ...nesPlayerOf(loaded, asked), source: loaded.source }));
  return { players, rules: players[0].rules };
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

export async function playNesGames(setup: NesSetup, environment: EvaluateEnvironment = {}): Promise<NesMeasurement> {
  if (setup.details) refuseLongDetails(setup.games);
  return withEvaluator({ ...environment, threads: setup.threads }, (evaluator) =>
    measure(setup, evaluator, environment),
  );
}
