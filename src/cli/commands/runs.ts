import { plot } from '../../pso/driver/display.js';
import { resultOf } from '../../tuner/competition/results.js';
import { printable } from '../../tuner/input/names.js';
import { counted, formatCount, formatValue } from '../../tuner/input/numbers.js';
import { describeFault } from '../../tuner/measure/guideline/commentary.js';
import { problemOf } from '../../tuner/problems/registry.js';
import { briefResult } from '../../tuner/report/competition-wording.js';
import { OPTIMIZERS } from '../../tuner/run/optimizers.js';
import { published } from '../../tuner/run/published.js';
import { shownSettings } from '../../tuner/run/settings.js';
import type { Run } from '../../tuner/run/state.js';
import { summarize } from '../../tuner/run/summary.js';
import { formatDuration } from '../../tuner/run/wording.js';
import { briefFigure } from '../../tuner/stats/wording.js';
import { findCompetition, listCompetitions } from '../../tuner/store/find-competition.js';
import { findExperiment, listExperiments } from '../../tuner/store/find-experiment.js';
import { databaseBytes, formatBytes } from '../../tuner/store/room.js';
import { readRuns, withStore } from '../../tuner/store/store.js';
import { describeAnswer, describeDetails, movesChangedIn } from '../describe.js';
import type { Arguments } from '../flags.js';
import { showCompetition } from '../follow-competition.js';
import { showExperiment } from '../follow-experiment.js';
import { nextStepFor } from '../follow-run.js';
import { databaseOf, text } from '../options.js';
import { commandOnDatabase, conclude, table } from '../output.js';

const CURVE_WIDTH = 60;

function rowOf(run: Run): string[] {
  const { status, best, figure, evaluations, seconds } = summarize(run);
  return [
    printable(run.name),
    status,
    best ? formatValue(best.fitness) : '-',
    figure ? briefFigure(figure, problemOf(run.settings).terms.unit) : '-',
    formatCount(evaluations),
    formatDuration(seconds),
  ];
}

async function list(args: Arguments): Promise<void> {
  const runs = readRuns(databaseOf(args));
  const competitions = listCompetitions(databaseOf(args)).map(resultOf);
  const latest = runs.at(-1)?.settings.experiment ?? runs.at(-1)?.name ?? competitions.at(-1)?.run;
  if (!latest)
    return conclude(args, [], [`No runs in ${printable(databaseOf(args))} yet.`], commandOnDatabase(args, 'tune'));
  const ofExperiments = listExperiments(databaseOf(args)).map(({ run, status, done, planned }) => [
    printable(run),
    status,
    '-',
    `${done} of ${planned} runs`,
    '-',
    '-',
  ]);
  const rows = [
    ['Run', 'Status', 'Fitness', 'Result', 'Evaluations', 'Time'],
    ...runs.filter(({ settings }) => !settings.experiment).map(rowOf),
    ...ofExperiments,
    ...competitions.map((one) => [
      printable(`${one.run}`),
      one.status,
      '-',
      briefResult(one),
      counted(one.games, 'game'),
      formatDuration(one.seconds),
    ]),
  ];
  const text = table(rows, ['left', 'left', 'right', 'right', 'right', 'right']);
  conclude(
    args,
    [...runs.map(published), ...competitions],
    [text, '', `The database takes ${formatBytes(databaseBytes(databaseOf(args)))}.`],
    commandOnDatabase(args, 'runs', latest),
  );
}

function show(args: Arguments, name: string): Promise<void> {
  return withStore(databaseOf(args), (store) => {
    const run = store.run(name);
    const summary = summarize(run);
    const problem = problemOf(run.settings);
    const { evaluations } = run.progress;
    const curve = store.history.curve(
      run.id,
      evaluations,
      OPTIMIZERS[run.settings.optimizer].population(run.settings, problem),
      CURVE_WIDTH,
    );
    const draw = (series: 'best' | 'median'): string[] => [
      '',
      `${series === 'best' ? 'Best' : 'Median'} fitness over ${counted(evaluations, 'evaluation')}:`,
      plot(
        curve.map((point) => ({ value: point[series] })).filter(({ value }) => Number.isFinite(value)),
        { width: CURVE_WIDTH, height: 6, label: formatValue },
      ),
    ];
    const lines = [
      ...describeAnswer(summary, problem),
      ...(args.json ? [] : describeDetails(summary, problem)),
      ...(curve.length > 0 ? [...draw('best'), ...draw('median')] : []),
    ];
    conclude(
      args,
      {
        ...published(run),
        ...(args.json && movesChangedIn(summary, problem)),
        settings: shownSettings(run.settings),
        curve,
      },
      lines,
      nextStepFor(args, summary, run.settings),
    );
  });
}

export default async function run(args: Arguments): Promise<void> {
  const name = text(args.run);
  const experiment = findExperiment(databaseOf(args), name);
  if (experiment) return showExperiment(args, experiment);
  const competition = findCompetition(databaseOf(args), name);
  if (competition)
    return showCompetition(
      args,
      resultOf(competition),
      competition.faults.flatMap((fault) => ['', describeFault(fault)]),
    );
  return name === undefined ? list(args) : show(args, name);
}
