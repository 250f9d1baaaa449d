import { existsSync } from 'node:fs';
import { InputError } from '../../game/errors.js';
import { printable, quote } from '../../tuner/input/names.js';
import { counted, formatCount } from '../../tuner/input/numbers.js';
import { threadsSchema } from '../../tuner/input/schemas.js';
import { withoutSecrets } from '../../tuner/input/secrets.js';
import { loadCluster } from '../../tuner/jobs/cluster/load.js';
import { withMatches } from '../../tuner/jobs/cluster/worker-pool.js';
import { poolFor } from '../../tuner/jobs/open.js';
import {
  codeVersion,
  getsFile,
  type Program,
  placeholdersIn,
  playsItsStart,
  programId,
} from '../../tuner/jobs/processes/program.js';
import { knownBot, MatchPool } from '../../tuner/jobs/referee/match-pool.js';
import { BOT_PREFIX } from '../../tuner/jobs/referee/tasks.js';
import { ThreadPool } from '../../tuner/jobs/threads.js';
import { programOf } from '../../tuner/problems/program/jobs.js';
import { loadParams } from '../../tuner/problems/program/params.js';
import { botSchema, type ProgramOptions, programSchema } from '../../tuner/problems/program/program-options.js';
import { hasCommand } from '../../tuner/run/tune-options.js';
import { opponentIn } from '../../tuner/store/load-players.js';
import { GUIDELINE_PRESET } from '../../tuner/weights/default-presets.js';
import { type Arguments, REDIS_VARIABLE } from '../flags.js';
import { noteIfGiven } from '../idle-flags.js';
import { flagsGiven, readFlags, redisOf, refuseFlags } from '../options.js';
import { commandLine, note, say, warnIfSlow } from '../output.js';
import { moduleOf } from '../own-features.js';
import { aborted, stopSignal } from '../signals.js';

const BOT_PREFIX_AT_START = new RegExp(`^${BOT_PREFIX}`);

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
  const commands = [args.bot ?? []].flat().map((typed) => `${typed}`.replace(BOT_PREFIX_AT_START, '').trim());
  // A bot is for matches, unless it takes parameters. Then it is tuned.
  const isForMatches = args.params === undefined && commands.every((command) => placeholdersIn(command).length === 0);
  const { threads, ...options } = readFlags(flagsSchema, args, {
    bot: commands.length === 1 && !isForMatches ? commands[0] : undefined,
  });
  const url = redisOf(args);
  if (url === undefined) throw new InputError(`a worker needs Redis; give --redis URL, or set ${REDIS_VARIABLE}`);
  const program = programFor(options);
  const ownFlags = Object.keys(options).filter((key) => commands.length === 0 || !['bot', 'ignoreFile'].includes(key));
  if (!program) refuseFlags(args, ownFlags, 'needs --command or --function, which names your program, or one --bot');
  const referees = !program || commands.length > 0;
  if (!referees) noteIfGiven(args, ['featureModule'], 'a worker with a program plays no game of ours');
  const module = referees ? moduleOf(args) : undefined;
  const bots = commands.map((command) =>
    knownBot({ command, folder: process.cwd() }, [options.ignoreFile ?? []].flat()),
  );
  if (module) note(`The feature module has the fingerprint ${module.fingerprint}.`);
  const { ClusterWorker, connect } = await loadCluster();
  const signal = stopSignal();
  const connection = await connect(url, note, { patient: true, signal });

  if (!program) warnIfSlow();
  const usual = program ? poolFor([program], threads, note) : new ThreadPool(threads, note);
  const pool = referees ? withMatches(usual, new MatchPool(bots, usual.threads, note)) : usual;
  const worker = new ClusterWorker(connection, pool, note, {
    program: program && programId(program),
    code: program && codeVersion(program),
    featureModule: module?.fingerprint,
    bots: referees ? bots.map(({ id }) => id) : undefined,
  });
  const running = commands.length > 0 ? commands : program ? [program.command] : [];
  const work = running.length > 0 ? `Running ${printable(running.map(withoutSecrets).join(' and '))}` : 'Playing games';
  say(`${work} for ${connection.address} on ${counted(pool.threads, 'thread')}. Ctrl-C leaves.`);
  const flags = flagsGiven(args, ...Object.keys(options), ...(module ? ['featureModule'] : []));
  // A password is never printed.
  const cluster = args.redis === undefined ? [] : ['--redis', /[@?]/.test(url) ? 'URL' : url];
  const players = [...commands.map((command) => BOT_PREFIX + command), GUIDELINE_PRESET].slice(
    0,
    Math.max(commands.length, 2),
  );
  const next =
    isForMatches && commands.length > 0
      ? commandLine(commands.length > 2 ? 'tournament' : 'match', ...players, ...cluster)
      : commandLine('tune', ...cluster, ...flags);
  say(`Next, on any machine: ${next}`);
  await aborted(signal);
  await worker.close();
  say(`Left after ${formatCount(worker.jobsDone)} ${program ? 'games' : 'games and replications'}.`);
}
