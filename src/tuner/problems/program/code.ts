// Before a program's run begins or goes on: may its command run, does it work, and is it the version that gave the results?

import { dirname, relative } from 'node:path';
import { InputError } from '../../../game/errors.js';
import { stopwatch } from '../../input/clock.js';
import { printable, quote } from '../../input/names.js';
import { withoutSecrets } from '../../input/secrets.js';
import { refuseUntrusted, rememberTrust } from '../../input/trust.js';
import type { Evaluator } from '../../jobs/evaluator.js';
import type { EvaluatorOptions } from '../../jobs/open.js';
import { functionNamed } from '../../jobs/processes/function-host.js';
import { commandsOf, programFiles, refuseChangedProgram } from '../../jobs/processes/program.js';
import { BOT_PREFIX } from '../../jobs/referee/tasks.js';
import { watching } from '../../measure/watching.js';
import type { OwnCode, Resuming, RunBasics } from '../problem.js';
import { checkProgram, checkUnchanged } from './check.js';
import { ignoring } from './jobs.js';
import type { ProgramOptions } from './program-options.js';
import type { ProgramSettings } from './settings.js';

/** The check may take this share of the games or the time. */
const CHECK_SHARE = 0.1;
/** The start is played twice, which shows whether it repeats, if the run has more games than this for each. */
const LEAST_CHECK = 2;

/** All that decides what the run executes. It stays the same when the whole project moves. */
function identityOf({ id, program, files }: ProgramSettings, db: string): unknown {
  return [id, commandsOf(program), program.file.text, files, relative(dirname(db), program.folder)];
}

/** Rejects if the program cannot be tuned as it is, or with the signal's reason. */
async function checked(
  settings: ProgramSettings & RunBasics,
  evaluator: Evaluator,
  environment: EvaluatorOptions,
): Promise<Partial<ProgramSettings>> {
  const { budget = Number.POSITIVE_INFINITY, maxTime = Number.POSITIVE_INFINITY, seed, program } = settings;
  const { signal, onNotice, clock } = environment;
  const affordable = (secondsEach: number): number => {
    const games = Math.min(budget, (maxTime * evaluator.threads) / secondsEach);
    return Math.max(Math.floor(CHECK_SHARE * games), games > 2 * LEAST_CHECK ? LEAST_CHECK : 1);
  };
  const [seconds, named] = [stopwatch(evaluator, clock), programFiles(program)];
  const cancelIfLate = (): void => {
    if (seconds() > maxTime) evaluator.cancel();
  };
  onNotice?.(`Checking the program: ${printable(withoutSecrets(program.command))}`);
  try {
    const inputsSoFar = named.watchInputs();
    const { lines, code, ...found } = await watching(evaluator, environment, cancelIfLate, () =>
      checkProgram(settings, evaluator, seed, affordable),
    );
    const inputs = inputsSoFar();
    for (const line of lines) onNotice?.(line);
    // A machine that lacks the code keeps to the version of the worker that played first.
    const files = Object.keys(named.code).length > 0 ? inputs : { ...inputs, ...code };
    return { files, check: { ...found, seconds: seconds() } };
  } catch (error) {
    if (signal?.aborted || error instanceof InputError || seconds() <= maxTime) throw error;
    throw new InputError("the program's first games took all of --max-time; give more time, or cap its games");
  }
}

/** A command that is named again needs no trust, and runs in the current folder, as it would in a new run. */
function resumed(stored: ProgramSettings, resuming: Resuming): Partial<ProgramSettings> {
  const [asked, commands]: [ProgramOptions, string[]] = [resuming.asked, commandsOf(stored.program)];
  const called = stored.program.function && functionNamed(asked.function ?? stored.program.command, asked.python);
  const typed = [
    called && asked.function ? commandsOf({ command: '', function: called })[0] : (asked.command ?? asked.bot),
    asked.against?.slice(BOT_PREFIX.length).trim(),
  ];
  const isNamedAgain = commands.every((command, place) => command === typed[place]);
  const folder = isNamedAgain ? process.cwd() : stored.program.folder;
  const description = `run ${quote(resuming.name)} executes \`${commands.join('` and `')}\` in ${folder}`;
  const flag = stored.program.contest ? '--bot' : called ? '--function' : '--command';
  if (!isNamedAgain) refuseUntrusted({ description, identities: [identityOf(stored, resuming.db)], flag }, resuming);

  if (asked.python !== undefined && !called)
    throw new InputError('--python names the interpreter of --function, and this run has none; leave it out');
  // The interpreter is no part of the program, and may have moved.
  const program = ignoring(
    { ...stored.program, folder, ...(asked.python !== undefined && { function: called }) },
    asked.ignoreFile,
  );
  const [all, watched] = [programFiles({ ...program, ignored: [] }), programFiles(program)];
  const isIgnored = (file: string): boolean => all.names.includes(file) && !watched.names.includes(file);
  // Databases of format 4 have no digests, so the code as it is now stands in for them.
  const files = Object.fromEntries(Object.entries(stored.files ?? watched.code).filter(([file]) => !isIgnored(file)));
  // Each worker checks its own copy, so a run on a cluster needs none here.
  if (resuming.redis === undefined || watched.names.length > 0) refuseChangedProgram(watched, files, folder);
  return { program, files };
}

export function programCode(settings: ProgramSettings & RunBasics): OwnCode {
  return {
    remember: (db) => rememberTrust([identityOf(settings, db)]),
    check: (evaluator, environment) => checked(settings, evaluator, environment),
    resumed: (resuming) => resumed(settings, resuming),
    replay: (evaluator, latest) => checkUnchanged(settings, evaluator, latest),
  };
}
