// What the commands of the NES game share.

import { describeNesRules, type NesRules } from '../game/nes/rules.js';
import { nesChoicesSchema } from '../tuner/input/nes.js';
import { counted } from '../tuner/input/numbers.js';
import { type NesSides, nesSidesOf } from '../tuner/measure/nes.js';
import { nesPresetFor } from '../tuner/weights/default-presets.js';
import { announceDefaultWeights } from './default-weights.js';
import type { Arguments } from './flags.js';
import { playerFlags, readFlags, refuseFlags, weightsOf } from './options.js';
import { commandLine } from './output.js';

const NES_FLAGS = Object.keys(nesChoicesSchema.shape);
const SHARED_FLAGS = [...NES_FLAGS, 'game', 'weights', 'maximize', 'seed', 'db', 'json'];

/** Gives the player and any that `--against` names, and the rules of the first. `ownFlags` are the command's other flags. */
export function nesPlayersOf(args: Arguments, ownFlags: readonly string[]): NesSides {
  const foreign = Object.keys(args).filter((key) => !SHARED_FLAGS.includes(key) && !ownFlags.includes(key));
  refuseFlags(args, foreign, 'means nothing in the NES game; leave it out');
  const asked = readFlags(nesChoicesSchema, args);
  const { own, other } = weightsOf(args, { game: 'nes', defaultPreset: nesPresetFor(asked.hz) });
  const sides = nesSidesOf(other ? [own, other] : [own], asked);
  announceDefaultWeights(args, own);
  return sides;
}

export function describeNesSetup(rules: NesRules, plies: number): string {
  return `${describeNesRules(rules)}, ${counted(plies, 'ply', 'plies')}`;
}

/** Gives another command for the same player under the same rules. */
export function nesCommand(args: Arguments, command: string, ...others: string[]): string {
  return commandLine(command, '--game', 'nes', ...playerFlags(args, ...NES_FLAGS), ...others);
}
