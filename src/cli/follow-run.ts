import { existsSync } from 'node:fs';
import { eitherOf, kebabCase, printable } from '../tuner/input/names.js';
import { counted, formatCount, formatValue } from '../tuner/input/numbers.js';
import { problemOf } from '../tuner/problems/registry.js';
import { describeParams } from '../tuner/problems/space.js';
import type { RunEnvironment } from '../tuner/run/environment.js';
import { limitsOf } from '../tuner/run/limits.js';
import { published } from '../tuner/run/published.js';
import type { Settings } from '../tuner/run/settings.js';
import type { Run } from '../tuner/run/state.js';
import type { Summary } from '../tuner/run/summary.js';
import { summarize } from '../tuner/run/summary.js';
import { formatDuration, searchNoun } from '../tuner/run/wording.js';
import { askingForTrust } from './ask-for-trust.js';
import { describeAnswer, describeDetails, movesChangedIn } from './describe.js';
import type { Arguments } from './flags.js';
import { databaseOf, evaluatorOptionsOf, text } from './options.js';
import { commandOnDatabase, conclude, note, say, suggest, warnIfSlow } from './output.js';
import { ProgressDisplay, type ProgressReport } from './progress.js';
import { exitCodeOf, stopSignal, suspendOnlyBetweenWrites } from './signals.js';
import { stdout } from './stdout.js';
import { widthOf, wrap } from './wrap.js';

function reportOf(run: Run): ProgressReport {
  const { phase, finals, fraction, seconds, pieces, evaluations, cacheHits, gamesPlayed, best, failures } =
    summarize(run);
  const { terms } = problemOf(run.settings);
  const counts = [
    counted(evaluations, 'evaluation'),
    counted(cacheHits, 'cache hit'),
    counted(gamesPlayed, 'game'),
    ...(failures ? [`${formatCount(failures.count)} failed`] : []),
    ...(best ? [`fitness ${formatValue(best.fitness)}`] : []),
  ];
  const found = best ? `best so far ${printable(describeParams(best.weights))}` : 'no result yet';
  const title = phase === 'swarm' ? searchNoun(run.settings) : (phase === 'finals' && finals?.stage) || phase;
  return {
    title,
    fraction,
    seconds,
    done: pieces || gamesPlayed,
    unit: terms.costUnit,
    details: [counts.join(' · '), found],
  };
}

/** The flags name the module that the run was tuned with: as it was named now, or else where it was then. */
export function moduleFlags(args: Arguments, settings: Settings | undefined): string[] {
  const module =
    settings && !settings.featureModule ? undefined : (text(args.featureModule) ?? settings?.featureModulePath);
  return module ? ['--feature-module', module] : [];
}

export function nextStepFor(args: Arguments, { run, status, improveWith }: Summary, settings: Settings): string {
  const limits = Object.entries(improveWith ?? {}).flatMap(([limit, value]) => [`--${kebabCase(limit)}`, `${value}`]);
  return status === 'interrupted' || improveWith
    ? commandOnDatabase(args, 'resume', run, ...limits)
    : commandOnDatabase(args, 'export', run, ...moduleFlags(args, settings));
}

function nothingToResume(args: Arguments, { name: run, settings }: Run): string {
  const state =
    args.run === undefined
      ? `Every run has finished, and ${printable(run)} is the latest`
      : `Run ${printable(run)} has finished`;
  const limits = eitherOf(limitsOf(settings).map((limit) => `--${kebabCase(limit)}`));
  return `${state}, so there is nothing to resume. To take it further, give a higher ${limits}. To see it: ${commandOnDatabase(args, 'runs', run)}`;
}

/** A run that has failed still has an answer, which may be all that is left of it. */
function reportFailure(args: Arguments, run: Run): void {
  const summary = summarize({ ...run, holder: undefined });
  if (summary.best) {
    if (args.json) say(JSON.stringify(published({ ...run, holder: undefined })));
    else say(wrap(describeAnswer(summary, problemOf(run.settings)).join('\n'), widthOf(stdout)));
  }
  if (existsSync(databaseOf(args)))
    suggest(
      'The run is saved up to its last commit. To go on:',
      commandOnDatabase(args, 'resume', run.name),
      process.stderr,
    );
}

/** Shows a run's progress until it finishes or the user stops it, then its summary. */
export async function followRun(
  args: Arguments,
  conduct: (environment: RunEnvironment) => Promise<Run>,
  verb: 'Starting' | 'Resuming',
): Promise<void> {
  const display = new ProgressDisplay();
  const evaluatorOptions = evaluatorOptionsOf(args);
  let latest: Run | undefined;
  const onUpdate = (run: Run): void => {
    if (!latest) {
      display.notice(`${verb} run ${printable(run.name)}. Ctrl-C stops it, and loses only the games in flight.`);
      if (!evaluatorOptions.redis && !problemOf(run.settings).needs?.programs) warnIfSlow();
    }
    latest = run;
    display.update(reportOf(run));
  };

  suspendOnlyBetweenWrites();
  const environment = {
    db: databaseOf(args),
    ...evaluatorOptions,
    trust: args.trust === true,
    signal: stopSignal(),
    onUpdate,
    onNotice: (message: string): void => display.notice(message),
  };
  const run = await askingForTrust(() => conduct(environment), environment.signal)
    .finally(() => display.close())
    .catch((error) => {
      if (latest) reportFailure(args, latest);
      throw error;
    });

  const [summary, problem, idle] = [summarize(run), problemOf(run.settings), latest === undefined];
  // A stop from the page is no more a success than Ctrl-C is.
  if (summary.status === 'interrupted') process.exitCode ??= exitCodeOf('SIGINT');
  if (idle && args.json) note(nothingToResume(args, run));
  if (!idle && !args.details)
    note(
      `Run ${printable(summary.run)}: ${summary.status} after ${formatDuration(summary.seconds)}. More about it: ${commandOnDatabase(args, 'runs', summary.run)}\n`,
    );
  const lines =
    idle && !args.details
      ? [nothingToResume(args, run)]
      : [...describeAnswer(summary, problem), ...(args.details && !args.json ? describeDetails(summary, problem) : [])];
  const json = { ...published(run), ...(args.json && args.details && movesChangedIn(summary, problem)) };
  conclude(args, json, lines, nextStepFor(args, summary, run.settings), idle || args.details === true);
}
