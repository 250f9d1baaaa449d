// Measures what a run had found along its way, on games that no run has played and that none is charged for.

import type { Evaluator } from '../jobs/evaluator.js';
import { TRIALS_TO_MEASURE } from '../problems/judge.js';
import { problemOf } from '../problems/registry.js';
import type { Params } from '../problems/space.js';
import type { Settings } from '../run/settings.js';
import type { Run, TrailRow } from '../run/state.js';
import { summarize } from '../run/summary.js';
import type { Figure } from '../stats/verdict.js';
import { CachedJobs } from '../store/cached-jobs.js';
import type { Measured } from './record.js';

/** A run's seed is never negative, so all answers can meet the games of this one. */
const MEASURING_SEED = -1;
/** A point on the way gets this share of the answer's games, as it only draws a curve. */
const SHARE_ON_THE_WAY = 0.25;
const NO_CACHE = { find: (): undefined => undefined, findOther: (): undefined => undefined };

/** The measurement spends `share` of the budget, which is by default the cost of `TRIALS_TO_MEASURE` full trials. */
async function measure(
  candidate: Params,
  settings: Settings,
  evaluator: Evaluator,
  share: number,
  budget?: number,
): Promise<Figure | undefined> {
  const { judge, fingerprint } = problemOf({ ...settings, seed: MEASURING_SEED });
  const jobs = new CachedJobs(NO_CACHE, evaluator, () => {}, { rulebook: fingerprint, settings: null });
  let [tally, calibration, left] = [judge.emptyTally, judge.firstCalibration, share];
  for (let number = 0; ; number++) {
    const whole = budget ?? TRIALS_TO_MEASURE * calibration.effort * calibration.cost;
    const setup = { jobs, seed: `${MEASURING_SEED}/confirm/${number}`, calibration };
    const round = await judge.confirm(candidate, tally, setup, Math.max(left * whole, 0));
    if (!round) return judge.reportOf(tally).figure;
    [tally, calibration, left] = [judge.merge(tally, round.tallies[0]), round.calibration, left - round.cost / whole];
  }
}

export async function measurePoint(
  run: Run,
  trail: readonly TrailRow[],
  point: number,
  evaluator: Evaluator,
  budget?: number,
): Promise<Measured> {
  const { best, spent: total } = summarize(run);
  const spent = point === 0 ? total : (run.settings.budget ?? total) / 2 ** point;
  const candidate = spent >= total ? best?.weights : trail.findLast((row) => row.spent <= spent)?.weights;
  const figure =
    candidate && (await measure(candidate, run.settings, evaluator, point === 0 ? 1 : SHARE_ON_THE_WAY, budget));
  // Where results are never negative, a candidate that gets no figure has cleared nothing.
  if (!figure) return { spent, value: candidate && !problemOf(run.settings).terms.goal ? 0 : null };
  return { spent, value: figure.mean, ...(!figure.signed && figure.interval[1] === null && { isBound: true }) };
}
