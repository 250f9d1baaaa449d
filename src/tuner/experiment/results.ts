// What an experiment has shown so far.

import jStat from 'jstat';
import { problemOf } from '../problems/registry.js';
import { meanWithInterval, meritOf } from '../stats/paired.js';
import { holm, mannWhitney } from '../stats/rank-test.js';
import type { Mean, Verdict } from '../stats/verdict.js';
import { TAIL } from '../stats/verdict.js';
import { formatAmount } from '../stats/wording.js';
import type { Experiment, Measured, MeasuredRun } from './record.js';
import { isMeasured, POINTS } from './record.js';

/** The runs' median at one point of their way, with the quartiles around it. */
export interface CurveBand {
  readonly spent: number;
  readonly median: number;
  readonly quartiles: readonly [low: number, high: number];
}

export interface SettingResult {
  readonly label: string;
  /** The runs whose answers have been measured. Each has its values on the way in `curve`. */
  readonly runs: readonly (Measured & {
    readonly run: string;
    readonly seed: number;
    readonly curve: readonly Measured[];
  })[];
  readonly mean: number | null;
  /** The 95% interval of the mean, which takes two runs. */
  readonly interval: Mean['interval'];
  readonly median: number | null;
  /** The test against the best of the settings that have the same rules and limits, unless this is that one. */
  readonly versusBest?: { readonly label: string; readonly p: number; readonly verdict: Verdict['verdict'] };
  readonly curve: readonly CurveBand[];
}

export interface ExperimentSummary {
  readonly run: string;
  readonly status: 'running' | 'interrupted' | 'finished';
  /** How many runs there are, and how many of them have been measured. */
  readonly planned: number;
  readonly done: number;
  /** What the values are of, their unit, and the unit of `spent`. */
  readonly measure: string;
  readonly unit: string;
  readonly costUnit: string;
  /** What all settings have in common, in words. */
  readonly facts: readonly string[];
  /** The best setting comes first. */
  readonly settings: readonly SettingResult[];
}

function valuesIn(measured: readonly (Measured | undefined)[]): number[] {
  return measured.flatMap((one) => one?.value ?? []);
}

/** A point is drawn only if every run has a value there. */
function curveOf(runs: readonly MeasuredRun[]): CurveBand[] {
  return POINTS.toReversed().flatMap((point) => {
    const measured = runs.map((run) => run.measured.get(point) as Measured);
    const values = valuesIn(measured);
    if (values.length === 0 || values.length < runs.length) return [];
    const [low, median, high] = [0.25, 0.5, 0.75].map((share) => jStat.percentile(values, share));
    return {
      spent: jStat.sum(measured.map(({ spent }) => spent)) / runs.length,
      median,
      quartiles: [low, high] as const,
    };
  });
}

function resultOf(label: string, all: readonly MeasuredRun[]): SettingResult {
  const measuredRuns = all.filter(isMeasured);
  const runs = measuredRuns.map(({ name, settings, measured }) => ({
    run: name,
    seed: settings.seed,
    ...(measured.get(0) as Measured),
    curve: POINTS.toReversed().map((point) => measured.get(point) as Measured),
  }));
  const values = valuesIn(runs);
  const { value: mean = null, interval = null } = values.length > 0 ? meanWithInterval(values, false) : {};
  return {
    label,
    runs,
    mean,
    interval,
    median: mean === null ? null : jStat.median(values),
    curve: curveOf(measuredRuns),
  };
}

/** Two settings compare only if they were measured alike, and could spend as much. */
function termsOfContest({ settings }: MeasuredRun): string {
  const { objective, ...conditions } = problemOf(settings).conditions;
  return JSON.stringify([objective, conditions, settings.budget, settings.maxTime]);
}

function commonFacts(runs: readonly MeasuredRun[]): string[] {
  const [first, ...others] = runs.map(({ settings }) => {
    const { facts = {}, costUnit } = problemOf(settings).terms;
    const { budget, asked } = settings;
    return [
      Object.values(facts)[0],
      asked.features && `features ${asked.features}`,
      budget && `${formatAmount(budget)} ${costUnit} a run`,
    ];
  });
  return first.filter((fact) => fact && others.every((own) => own.includes(fact))).map(String);
}

export function summarizeExperiment({ name, settings }: Experiment): ExperimentSummary {
  const runs = settings.flatMap((setting) => setting.runs);
  const { terms, goal = 'max' } = problemOf(runs[0].settings);
  const ranked = settings
    .map(({ label, runs: own }) => ({ result: resultOf(label, own), contest: termsOfContest(own[0]) }))
    .sort((a, b) => meritOf(b.result.mean, goal) - meritOf(a.result.mean, goal) || 0);
  const tested = ranked.map(({ result, contest }): SettingResult => {
    const [best, ...others] = ranked
      .filter((one) => one.contest === contest && one.result.mean !== null)
      .map((one) => one.result);
    if (!others.includes(result)) return result;
    const p = holm(others.map((other) => mannWhitney(valuesIn(other.runs), valuesIn(best.runs))))[
      others.indexOf(result)
    ];
    // One lucky run can give a setting the best mean although most of its runs are worse.
    const direction = meritOf(result.median, goal) > meritOf(best.median, goal) ? 'better' : 'worse';
    return { ...result, versusBest: { label: best.label, p, verdict: p < 2 * TAIL ? direction : 'unclear' } };
  });
  const done = runs.filter(isMeasured).length;
  return {
    run: name,
    status: done === runs.length ? 'finished' : runs.some(({ holder }) => holder) ? 'running' : 'interrupted',
    planned: runs.length,
    done,
    measure: terms.measure,
    unit: terms.unit,
    costUnit: terms.costUnit,
    facts: commonFacts(settings.map((setting) => setting.runs[0])),
    settings: tested,
  };
}
