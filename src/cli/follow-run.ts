import { formatWeights } from '../ai/features/weights.js';
import { kebabCase, printable } from '../tuner/input/names.js';
import { formatCount, formatValue } from '../tuner/input/numbers.js';
import { isProgram } from '../tuner/problems/program/settings.js';
import { problemOf } from '../tuner/problems/registry.js';
import type { Settings } from '../tuner/run/settings.js';
import type { Summary } from '../tuner/run/summary.js';
import { formatDuration } from '../tuner/run/wording.js';
import { withStore } from '../tuner/store/store.js';
import type { Environment } from '../tuner/tune.js';
import { describeAnswer, describeDetails } from './describe.js';
import type { Arguments } from './flags.js';
import { noteIfGiven } from './idle-flags.js';
import { databaseOf, evaluatorOptionsOf, text } from './options.js';
import { commandOnDatabase, conclude, note, suggest, warnIfSlow } from './output.js';
import { ProgressDisplay, type ProgressReport } from './progress.js';
import { exitCodeOf, stopSignal, suspendOnlyBetweenWrites } from './signals.js';

function reportOf(summary: Summary): ProgressReport {
  const { phase, finals, fraction, seconds, pieces, evaluations, cacheHits, gamesPlayed, best, failures } = summary;
  const stage = phase === 'finals' && finals?.stage;
  const found = best ? `best so far ${printable(formatWeights(best.weights))}` : 'no result yet';
  if (isProgram(summary)) {
    const counts = `${formatCount(gamesPlayed)} runs${failures ? ` · ${formatCount(failures.count)} failed` : ''}`;
    const details = [`${counts}${best ? ` · averaging ${formatValue(best.fitness)}` : ''}`, found];
    return { title: stage || 'search', fraction, seconds, done: gamesPlayed, unit: 'runs', details };
  }
  const counts = `${formatCount(evaluations)} evaluations · ${formatCount(cacheHits)} cache hits · ${formatCount(gamesPlayed)} games`;
  return { title: stage || phase, fraction, seconds, done: pieces, unit: 'pieces', details: [counts, found] };
}

/** With the module that the run was tuned with: as it was named now, or else where it was then. */
export function moduleFlags(args: Arguments, settings: Settings | undefined): string[] {
  const module =
    settings && !settings.featureModule ? undefined : (text(args.featureModule) ?? settings?.featureModulePath);
  return module ? ['--feature-module', module] : [];
}

function resumeCommand(args: Arguments, run: string, settings: Settings | undefined, ...limits: string[]): string {
  return commandOnDatabase(args, 'resume', run, ...limits, ...moduleFlags(args, settings));
}

function settingsOf(args: Arguments, run: string): Promise<Settings> {
  return withStore(databaseOf(args), (store) => store.run(run).settings);
}

export function nextStepFor(args: Arguments, { run, status, improveWith }: Summary, settings: Settings): string {
  const limits = Object.entries(improveWith ?? {}).flatMap(([limit, value]) => [`--${kebabCase(limit)}`, `${value}`]);
  return status === 'interrupted' || improveWith
    ? resumeCommand(args, run, settings, ...limits)
    : commandOnDatabase(args, 'export', run, ...moduleFlags(args, settings));
}

function nothingToResume(args: Arguments, summary: Summary): string {
  const { run, finals } = summary;
  const state =
    args.run === undefined
      ? `Every run has finished, and ${printable(run)} is the latest`
      : `Run ${printable(run)} has finished`;
  const swarmLimits = finals ? '--iterations, --max-time or --finals-budget' : '--iterations or --max-time';
  const limits = isProgram(summary) ? '--evaluations or --max-time' : swarmLimits;
  return `${state}, so there is nothing to resume. To take it further, give a higher ${limits}. To see it: ${commandOnDatabase(args, 'runs', run)}`;
}

/** Shows a run's progress until it finishes or the user stops it, then its summary. */
export async function followRun(
  args: Arguments,
  start: (environment: Environment) => Promise<Summary>,
  verb: 'Starting' | 'Resuming',
): Promise<void> {
  const display = new ProgressDisplay();
  const evaluatorOptions = evaluatorOptionsOf(args);
  let name: string | undefined;
  const onProgress = (summary: Summary): void => {
    if (name === undefined) {
      display.notice(`${verb} run ${printable(summary.run)}. Ctrl-C stops it, and loses only the games in flight.`);
      if (!evaluatorOptions.redis && !isProgram(summary)) warnIfSlow();
    }
    name = summary.run;
    display.update(reportOf(summary));
  };
  if (args.json) noteIfGiven(args, ['details'], 'the JSON has them all');
  suspendOnlyBetweenWrites();
  try {
    const summary = await start({
      db: databaseOf(args),
      ...evaluatorOptions,
      signal: stopSignal(),
      onProgress,
      onNotice: (message) => display.notice(message),
    });
    display.close();
    // A stop from the page is no more a success than Ctrl-C is.
    if (summary.status === 'interrupted') process.exitCode ??= exitCodeOf('SIGINT');
    const idle = name === undefined;
    if (idle && args.json) note(nothingToResume(args, summary));
    if (!idle && !args.details)
      note(
        `Run ${printable(summary.run)}: ${summary.status} after ${formatDuration(summary.seconds)}. More about it: ${commandOnDatabase(args, 'runs', summary.run)}\n`,
      );
    const settings = await settingsOf(args, summary.run);
    const problem = problemOf(settings);
    const lines =
      idle && !args.details
        ? [nothingToResume(args, summary)]
        : [...describeAnswer(summary, problem), ...(args.details ? describeDetails(summary, problem) : [])];
    conclude(args, summary, lines, nextStepFor(args, summary, settings), idle || args.details === true);
  } catch (error) {
    display.close();
    if (name === undefined) throw error;
    const command = resumeCommand(args, name, await settingsOf(args, name).catch(() => undefined));
    suggest('The run is saved up to its last commit. To go on:', command, process.stderr);
    throw error;
  }
}
