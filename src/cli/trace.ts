// The file of `play --trace`, in either game.

import { UserFile } from '../tuner/input/user-file.js';
import type { Arguments } from './flags.js';
import { noteIfGiven } from './idle-flags.js';
import { text } from './options.js';

export type WriteTrace = (lines: string) => void;

/** `play` gets a way to write only if a trace was asked for. */
export function withTrace<T>(args: Arguments, play: (write?: WriteTrace) => Promise<T>): Promise<T> {
  const path = text(args.trace);
  if (path !== undefined) return UserFile.fill({ path, kind: 'trace', force: args.force === true }, play);
  noteIfGiven(args, ['force'], 'without --trace, nothing is written');
  return play();
}
