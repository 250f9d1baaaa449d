import type { ExperimentSummary } from '../tuner/experiment/results.js';
import { workClock } from '../tuner/input/clock.js';
import { printable } from '../tuner/input/names.js';
import { experimentRemarks, experimentRows } from '../tuner/report/experiment-report.js';
import type { ExperimentEnvironment } from '../tuner/run/environment.js';
import { askingForTrust } from './ask-for-trust.js';
import type { Arguments } from './flags.js';
import { databaseOf, evaluatorOptionsOf } from './options.js';
import { commandOnDatabase, conclude, table } from './output.js';
import { ProgressDisplay } from './progress.js';
import { exitCodeOf, stopSignal, suspendOnlyBetweenWrites } from './signals.js';

/** `more` is said after the table. */
export function showExperiment(args: Arguments, experiment: ExperimentSummary, more: readonly string[] = []): void {
  const { run, status, facts } = experiment;
  const lines = [
    printable(`Experiment ${run}${facts.length > 0 ? `: ${facts.join('; ')}` : ''}`),
    '',
    table(experimentRows(experiment), ['left', 'right', 'right', 'right', 'right', 'right', 'left']),
    '',
    experimentRemarks(experiment).join(' '),
    ...more,
  ];
  const next = status === 'interrupted' ? ['resume', run] : ['export', run, '--format', 'svg'];
  conclude(args, experiment, lines, commandOnDatabase(args, next[0], ...next.slice(1)));
}

/** Shows an experiment's progress until it finishes or the user stops it. */
export async function followExperiment(
  args: Arguments,
  conduct: (environment: ExperimentEnvironment) => Promise<ExperimentSummary>,
): Promise<ExperimentSummary> {
  const display = new ProgressDisplay();
  let first: { done: number; seconds: number } | undefined;
  suspendOnlyBetweenWrites();
  const signal = stopSignal();
  const environment: ExperimentEnvironment = {
    db: databaseOf(args),
    ...evaluatorOptionsOf(args),
    trust: args.trust === true,
    signal,
    onNotice: (message): void => display.notice(message),
    onProgress({ run, planned, done, spent, costUnit }): void {
      if (!first)
        display.notice(
          `Experiment ${printable(run)} has ${planned} runs. Ctrl-C stops it, and loses only the games in flight.`,
        );
      first ??= { done, seconds: workClock() };
      display.update({
        title: 'experiment',
        fraction: (done - first.done) / (planned - first.done),
        seconds: workClock() - first.seconds,
        done: spent,
        unit: costUnit,
        details: [`${Math.floor(done)} of ${planned} runs`],
      });
    },
  };
  const summary = await askingForTrust(() => conduct(environment), signal).finally(() => display.close());
  if (summary.status !== 'finished') process.exitCode ??= exitCodeOf('SIGINT');
  return summary;
}
