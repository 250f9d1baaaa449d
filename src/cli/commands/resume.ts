import { resume } from '../../tuner/tune.js';
import type { Arguments } from '../flags.js';
import { followRun } from '../follow-run.js';
import { text, tuneOptionsOf } from '../options.js';

export default function run(args: Arguments): Promise<void> {
  const options = tuneOptionsOf(args, true);
  return followRun(
    args,
    (environment) => resume({ ...options, name: text(args.run) ?? options.name }, environment),
    'Resuming',
  );
}
