// Which parameters mattered to an evolution strategy, by least squares: a result is its generation's level, plus a
// parabola in each parameter. Samples are random within a generation and share its seed, so neither the run's progress
// nor a lucky seed is taken for an effect. Where the results' logarithms fit better, as lines do, it takes those.
import jStat from 'jstat';
import { inverse, Matrix } from 'ml-matrix';

export interface Sampled {
  readonly values: readonly number[];
  /** Infinite for a failure. */
  readonly result: number;
}

type Generations = readonly (readonly Sampled[])[];

/** Wald's statistic for a parameter's two terms: χ² at one in a thousand, as a run has many parameters. */
const CLEAR_EFFECT = 13.8;
/** Without noise, a parabola's misfit would pass for an effect below this share of the largest. */
const LEAST_SHARE = 0.02;
/** The ridge keeps a parameter that never moved from making the equations singular. */
const RIDGE = 1e-9;

function withinGenerations(generations: Generations, numberOf: (sample: Sampled) => number): number[] {
  return generations.flatMap((generation) => {
    const values = generation.map(numberOf);
    const mean = jStat.sum(values) / values.length;
    return values.map((value) => value - mean);
  });
}

function unit(values: number[]): number[] {
  const length = Math.sqrt(jStat.sum(values.map((value) => value ** 2))) || 1;
  return values.map((value) => value / length);
}

/** The results as they are, and their logarithms if none is negative. A failure counts as the nearest result. */
function scalesOf(results: readonly number[]): ((result: number) => number)[] {
  const sorted = results.filter(Number.isFinite).sort((a, b) => a - b);
  const plain = (result: number): number => Math.min(Math.max(result, sorted[0]), sorted[sorted.length - 1]);
  const positive = sorted.filter((result) => result > 0);
  const small = positive[Math.floor(positive.length / 10)];
  return sorted[0] >= 0 && small ? [plain, (result): number => Math.log(plain(result) + small)] : [plain];
}

/** Gives each parameter's effect as a share of the largest, or 0 where it is small or not shown. */
export function effectsIn(generations: Generations, parameters: number): number[] {
  const samples = generations.flat();
  const degrees = samples.length - generations.length - 2 * parameters;
  const axes = Array.from({ length: parameters }, (_, axis) => axis);
  if (degrees < 2 * parameters) return axes.map(() => 0);

  const latest = samples[samples.length - 1].values;
  const termOf = (axis: number, power: number): number[] =>
    unit(withinGenerations(generations, ({ values }) => (values[axis] - latest[axis]) ** power));
  const terms = new Matrix(axes.flatMap((axis) => [termOf(axis, 1), termOf(axis, 2)]));
  const covariance = inverse(terms.mmul(terms.transpose()).add(Matrix.eye(terms.rows, terms.rows, RIDGE)));
  const [{ slopes, explained }] = scalesOf(samples.map(({ result }) => result))
    .map((scale) => {
      const results = unit(withinGenerations(generations, ({ result }) => scale(result)));
      const products = terms.mmul(Matrix.columnVector(results));
      const fitted = covariance.mmul(products);
      return { slopes: fitted, explained: fitted.dot(products) };
    })
    .sort((a, b) => b.explained - a.explained);

  // What the fit would lose without the parameter's two terms.
  const shares = axes.map((axis) => {
    const rows = [2 * axis, 2 * axis + 1];
    const own = slopes.selection(rows, [0]);
    return own.dot(inverse(covariance.selection(rows, rows)).mmul(own));
  });
  const largest = Math.max(...shares);
  const least = Math.max((CLEAR_EFFECT * (1 - explained)) / degrees, LEAST_SHARE * largest);
  return shares.map((share) => (share > least ? share / largest : 0));
}
