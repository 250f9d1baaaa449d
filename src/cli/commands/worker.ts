import { existsSync } from 'node:fs';
import { InputError } from '../../game/errors.js';
import { printable, quote } from '../../tuner/input/names.js';
import { formatCount } from '../../tuner/input/numbers.js';
import { threadsSchema } from '../../tuner/input/schemas.js';
import { withoutSecrets } from '../../tuner/input/secrets.js';
import { loadCluster } from '../../tuner/jobs/cluster/load.js';
import { poolFor } from '../../tuner/jobs/open.js';
import { codeVersion, getsFile, type Program, playsItsStart, programId } from '../../tuner/jobs/processes/program.js';
import { ThreadPool } from '../../tuner/jobs/threads.js';
import { programOf } from '../../tuner/problems/program/jobs.js';
import { loadParams } from '../../tuner/problems/program/params.js';
import { botSchema, type ProgramOptions, programSchema } from '../../tuner/problems/program/program-options.js';
import { hasCommand } from '../../tuner/run/tune-options.js';
import { opponentIn } from '../../tuner/store/load-players.js';
import { type Arguments, REDIS_VARIABLE } from '../flags.js';
import { noteIfGiven } from '../idle-flags.js';
import { flagsGiven, readFlags, redisOf, refuseFlags } from '../options.js';
import { commandLine, note, say, warnIfSlow } from '../output.js';
import { moduleOf } from '../own-features.js';
import { aborted, stopSignal } from '../signals.js';

const flagsSchema = programSchema
  .pick({ command: true, stream: true, function: true, python: true, params: true, result: true, ignoreFile: true })
  .extend({ ...botSchema.shape, threads: threadsSchema.optional() });

/** What it runs comes from this command line alone. */
function programFor(options: ProgramOptions): Program | undefined {
  if (!hasCommand(options)) return undefined;
  const opponent = opponentIn(options, undefined, { onNotice: note });
  const bare = programOf(options, undefined, opponent);
  const { contest, function: called } = bare;
  if (called && !existsSync(called.file))
    throw new InputError(`there is no file ${quote(called.file)} here; each worker needs its own copy of the function`);
  const needsFile = getsFile(bare) || (contest && playsItsStart(contest));
  if (needsFile && options.params === undefined)
    throw new InputError('the worker needs the same --params as the run; only numbers come through Redis');
  return programOf(options, needsFile ? loadParams(options.params).file : undefined, opponent);
}

export default async function run(args: Arguments): Promise<void> {
  const { threads, ...options } = readFlags(flagsSchema, args);
  const url = redisOf(args);
  if (url === undefined) throw new InputError(`a worker needs Redis; give --redis URL, or set ${REDIS_VARIABLE}`);
  const program = programFor(options);
  if (!program)
    refuseFlags(args, Object.keys(options), 'needs --command or --function, which names your program, or --bot');
  if (program) noteIfGiven(args, ['featureModule'], 'a worker with a program plays no game of ours');
  const module = program ? undefined : moduleOf(args);
  if (module) note(`The feature module has the fingerprint ${module.fingerprint}.`);
  const { ClusterWorker, connect } = await loadCluster();
  const signal = stopSignal();
  const connection = await connect(url, note, { patient: true, signal });

  if (!program) warnIfSlow();
  const pool = program ? poolFor([program], threads, note) : new ThreadPool(threads, note);
  const worker = new ClusterWorker(connection, pool, note, {
    program: program && programId(program),
    code: program && codeVersion(program),
    featureModule: module?.fingerprint,
  });
  const work = program ? `Running ${printable(withoutSecrets(program.command))}` : 'Playing games';
  say(
    `${work} for ${connection.address} on ${pool.threads} ${pool.threads === 1 ? 'thread' : 'threads'}. Ctrl-C leaves.`,
  );
  const flags = flagsGiven(args, ...Object.keys(options), ...(module ? ['featureModule'] : []));
  // A password is never printed.
  const cluster = args.redis === undefined ? [] : ['--redis', /[@?]/.test(url) ? 'URL' : url];
  say(`Next, on any machine: ${commandLine('tune', ...cluster, ...flags)}`);
  await aborted(signal);
  await worker.close();
  say(`Left after ${formatCount(worker.jobsDone)} ${program ? 'games' : 'games and replications'}.`);
}
