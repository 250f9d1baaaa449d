// An experiment as a table, as data and as a figure.

import { InputError } from '../../game/errors.js';
import type { ExperimentSummary, SettingResult } from '../experiment/results.js';
import { capitalized, eitherOf, printable, quote } from '../input/names.js';
import { formatValue } from '../input/numbers.js';
import { formatAmount } from '../stats/wording.js';
import { drawChart } from './chart.js';
import { axisTitle, type Chart } from './chart-data.js';
import { csvRows, markdownTable, markdownText } from './tables.js';

const FORMATS = ['svg', 'csv', 'md'] as const;
export type ExperimentFormat = (typeof FORMATS)[number];

/** The rank test needs this many runs of each setting before it can show any difference. */
const FEWEST_TO_TELL = 4;

export function experimentFormat(format: string): ExperimentFormat {
  const known = FORMATS.find((one) => one === format.toLowerCase());
  if (!known)
    throw new InputError(
      `an experiment has no format ${quote(format)}; give --out a file that ends in .svg, .csv or .md`,
    );
  return known;
}

function shown(value: number | null): string {
  return value === null ? '-' : value >= 100 ? formatAmount(value) : formatValue(Number(value.toPrecision(3)));
}

function describeTest({ versusBest, mean }: SettingResult): string {
  if (!versusBest) return mean === null ? '' : 'best';
  return `${versusBest.verdict}, p ${versusBest.p < 0.001 ? '< 0.001' : `= ${versusBest.p.toPrecision(2)}`}`;
}

/** The first row is the head. Each setting that is the best of its rules and limits is followed by the others of those. */
export function experimentRows({ settings, unit, costUnit }: ExperimentSummary): string[][] {
  const leaders = settings.filter(({ versusBest }) => !versusBest);
  const grouped = leaders.flatMap((best) => [
    best,
    ...settings.filter(({ versusBest }) => versusBest?.label === best.label),
  ]);
  const rows = grouped.map((setting) => {
    const { label, runs, mean, interval, median, curve } = setting;
    const bound = runs.some(({ isBound }) => isBound) ? '≥ ' : '';
    return [
      printable(label),
      `${runs.length}`,
      bound + shown(mean),
      interval ? interval.map(shown).join(' to ') : '-',
      bound + shown(median),
      shown(curve.at(-1)?.spent ?? null),
      describeTest(setting),
    ];
  });
  return [
    ['Setting', 'Runs', `Mean ${unit}`.trim(), '95% interval', 'Median', capitalized(costUnit), 'Against the best'],
    ...rows,
  ];
}

/** The sentences that say how to read the table. */
export function experimentRemarks({ settings, status, done, planned, measure }: ExperimentSummary): string[] {
  const runs = settings.flatMap((setting) => setting.runs);
  const failed = runs.filter(({ value }) => value === null).length;
  const isTested = settings.some(({ versusBest }) => versusBest);
  return [
    status !== 'finished' && `Only ${done} of the ${planned} runs are done.`,
    `Each run's answer has its ${measure} measured on fresh games, which its budget does not count.`,
    isTested &&
      "The test is Mann and Whitney's, with Holm's correction, against the best setting above that has the same rules and limits.",
    isTested &&
      settings.some((setting) => setting.runs.length < FEWEST_TO_TELL) &&
      `It takes ${FEWEST_TO_TELL} --repeats or more to show any difference.`,
    runs.some(({ isBound }) => isBound) &&
      'A figure after ≥ includes lower bounds; a larger --measure-budget measures those.',
    failed > 0 && `Every game of ${failed} of the answers failed, and the figures leave those out.`,
  ].filter((remark) => typeof remark === 'string');
}

/** An experiment has no chart until a run has been measured. */
export function learningCurves({
  run,
  settings,
  facts,
  measure,
  unit,
  costUnit,
}: ExperimentSummary): Chart | undefined {
  const points = settings.flatMap(({ label, curve }) =>
    curve.map(({ spent, median, quartiles: [low, high] }) => ({ series: label, x: spent, y: median, low, high })),
  );
  if (points.length === 0) return undefined;
  const counts = eitherOf([...new Set(settings.map(({ runs }) => runs.length))].sort((a, b) => a - b));
  return {
    title: `Experiment ${run}`,
    subtitle: [
      capitalized(facts.join('; ')),
      `The answer so far, on fresh games: the median of ${counts} runs, with a band between the quartiles.`,
    ].filter(Boolean),
    xTitle: `${capitalized(costUnit)} spent`,
    panels: [{ yTitle: axisTitle(measure, unit), points }],
  };
}

export async function formatExperiment(experiment: ExperimentSummary, format: ExperimentFormat): Promise<string> {
  const { run, settings, facts, costUnit } = experiment;
  if (format === 'svg') {
    const chart = learningCurves(experiment);
    if (!chart) throw new InputError(`experiment ${quote(run)} has no result yet; resume it first`);
    return drawChart(chart);
  }
  if (format === 'md') {
    const paragraphs = [`${capitalized(facts.join('; '))}.`, experimentRemarks(experiment).join(' ')].map(markdownText);
    return `# Experiment ${markdownText(run)}\n\n${paragraphs[0]}\n\n${markdownTable(experimentRows(experiment))}\n\n${paragraphs[1]}\n`;
  }
  const rows = settings.flatMap(({ label, runs }) =>
    runs.flatMap(({ run: name, seed, curve }) =>
      curve.map(({ spent, value, isBound }, at) => [
        label,
        name,
        seed,
        spent,
        value,
        Number(at === curve.length - 1),
        Number(isBound ?? 0),
      ]),
    ),
  );
  return csvRows([['setting', 'run', 'seed', costUnit, 'value', 'final', 'lowerBound'], ...rows]);
}
