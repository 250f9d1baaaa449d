import { tune } from '../../tuner/tune.js';
import type { Arguments } from '../flags.js';
import { followRun } from '../follow-run.js';
import { tuneOptionsOf } from '../options.js';

export default function run(args: Arguments): Promise<void> {
  const options = tuneOptionsOf(args);
  return followRun(args, (environment) => tune(options, environment), 'Starting');
}
