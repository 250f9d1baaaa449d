// Which of the two games a command plays.
import { existsSync, statSync } from 'node:fs';
import * as z from 'zod';
import { findWeights } from '../tuner/store/load-weights.js';
import { refuseGuideline } from '../tuner/weights/guideline.js';
import type { Arguments } from './flags.js';
import { databaseOf, readFlags, refuseFlags, text, weightsOf } from './options.js';

const GUIDELINE_FLAGS = [
  'bot',
  'think',
  'garbage',
  'maxPieces',
  'save',
  'log',
  'moveTime',
  'searchWidth',
  'rules',
  'pace',
];

const gameSchema = z.object({ game: z.enum(['drop', 'guideline']).optional() });

/** The command reads them again, and says what is wrong with them. A pipe is not looked into, as that would use it up. */
function gameOfWeights(spec: string | undefined, db: string): 'guideline' | undefined {
  try {
    return spec && existsSync(spec) && !statSync(spec).isFile()
      ? undefined
      : findWeights(spec, db, { maximize: false }).game;
  } catch {
    return undefined;
  }
}

/** The game is the one that `--game` names, or else the one that the players need. */
export function gameOf(args: Arguments): 'drop' | 'guideline' {
  const { game } = readFlags(gameSchema, args);
  if (game) return game;
  if ((args.bot ?? args.rules) !== undefined) return 'guideline';
  return gameOfWeights(text(args.weights), databaseOf(args)) ?? 'drop';
}

/** Refuses weights of the guideline game, which do not have this use. */
export function dropWeightsOf(args: Arguments, use: string): ReturnType<typeof weightsOf> {
  const { own, other } = weightsOf(args);
  for (const loaded of other ? [own, other] : [own]) refuseGuideline(loaded, use);
  refuseFlags(args, GUIDELINE_FLAGS, 'is for the guideline game; add --game guideline');
  return { own, other };
}
