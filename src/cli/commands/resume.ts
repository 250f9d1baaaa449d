import { resumeRun } from '../../tuner/runner.js';
import type { Arguments } from '../flags.js';
import { followRun } from '../follow-run.js';
import { text, tuneOptionsOf } from '../options.js';
import { guardAgainstModules } from '../own-features.js';

export default function run(args: Arguments): Promise<void> {
  const options = tuneOptionsOf(args, true);
  // A run may bring its module along.
  guardAgainstModules();
  return followRun(
    args,
    (environment) => resumeRun({ ...options, name: text(args.run) ?? options.name }, environment),
    'Resuming',
  );
}
