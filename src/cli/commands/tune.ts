import { startRun } from '../../tuner/runner.js';
import type { Arguments } from '../flags.js';
import { followRun } from '../follow-run.js';
import { tuneOptionsOf } from '../options.js';
import { guardAgainstModules } from '../own-features.js';

export default function run(args: Arguments): Promise<void> {
  const options = tuneOptionsOf(args);
  // A start may bring its module along.
  if (options.start !== undefined) guardAgainstModules();
  return followRun(args, (environment) => startRun(options, environment), 'Starting');
}
