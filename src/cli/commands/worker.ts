import { InputError } from '../../game/errors.js';
import { loadCluster } from '../../tuner/evaluators/cluster/load.js';
import { ProcessPool } from '../../tuner/evaluators/processes/pool.js';
import { type Program, programId, takesConfig } from '../../tuner/evaluators/processes/program.js';
import { ThreadPool } from '../../tuner/evaluators/threads.js';
import { printable } from '../../tuner/input/names.js';
import { formatCount } from '../../tuner/input/numbers.js';
import { threadsSchema } from '../../tuner/input/schemas.js';
import { programOf } from '../../tuner/problems/program/jobs.js';
import { type ProgramOptions, programSchema } from '../../tuner/problems/program/options.js';
import { loadParams } from '../../tuner/problems/program/params.js';
import { type Arguments, REDIS_VARIABLE } from '../flags.js';
import { noteIfGiven } from '../idle-flags.js';
import { readFlags, redisOf, refuseFlags } from '../options.js';
import { commandLine, note, say, warnIfSlow } from '../output.js';
import { moduleOf } from '../own-features.js';
import { aborted, stopSignal } from '../signals.js';

const flagsSchema = programSchema
  .pick({ command: true, params: true, result: true })
  .extend({ threads: threadsSchema.optional() });

/** What it runs comes from this command line alone. */
function programFor(options: ProgramOptions): Program | undefined {
  if (options.command === undefined) return undefined;
  if (!takesConfig(options.command)) return programOf(options);
  if (options.params === undefined)
    throw new InputError(
      'the command has {config}, so the worker needs the same --params as the run; only numbers come through Redis',
    );
  return programOf(options, loadParams(options.params).file);
}

export default async function run(args: Arguments): Promise<void> {
  const { threads, ...options } = readFlags(flagsSchema, args);
  const url = redisOf(args);
  if (url === undefined) throw new InputError(`a worker needs Redis; give --redis URL, or set ${REDIS_VARIABLE}`);
  const program = programFor(options);
  if (!program) refuseFlags(args, ['params', 'result'], 'needs --command, which names your program');
  if (program) noteIfGiven(args, ['featureModule'], 'a worker with a --command plays no game of ours');
  const module = program ? undefined : moduleOf(args);
  if (module) note(`The feature module has the fingerprint ${module.fingerprint}.`);
  const { ClusterWorker, connect } = await loadCluster();
  const signal = stopSignal();
  const connection = await connect(url, note, { patient: true, signal });

  if (!program) warnIfSlow();
  const pool = program ? new ProcessPool([program], threads) : new ThreadPool(threads, note);
  const worker = new ClusterWorker(connection, pool, note, {
    program: program && programId(program),
    featureModule: module?.fingerprint,
  });
  const work = program ? `Running ${printable(program.command)}` : 'Playing games';
  say(
    `${work} for ${connection.address} on ${pool.threads} ${pool.threads === 1 ? 'thread' : 'threads'}. Ctrl-C leaves.`,
  );
  const flags = Object.entries(options).flatMap(([flag, value]) => [`--${flag}`, `${value}`]);
  if (module) flags.push('--feature-module', `${args.featureModule}`);
  // A password is never printed.
  const cluster = args.redis === undefined ? [] : ['--redis', /[@?]/.test(url) ? 'URL' : url];
  say(`Next, on any machine: ${commandLine('tune', ...cluster, ...flags)}`);
  await aborted(signal);
  await worker.close();
  say(`Left after ${formatCount(worker.jobsDone)} ${program ? 'runs' : 'games and replications'}.`);
}
