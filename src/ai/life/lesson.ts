// What a tree says about danger, as the sums of a least-squares fit of log(chance of death) to the symptoms.
import { type Foothold, promiseOf, type Tree, totalWeight } from './splitting.js';

/** The normal equations: `products` × danger = `targets`. Those of many climbs add up. */
export interface Lesson {
  /** The lower triangle of a symmetric matrix, row by row. */
  readonly products: readonly number[];
  readonly targets: readonly number[];
}

/** Close to death the chance levels off, which a straight line cannot follow. */
const MOST_CHANCE = 0.2;
/** What matters is to tell apart the states of one level. The differences between levels only set the scale. */
const BETWEEN_LEVELS = 0.1;
const DIGITS = 5;

/** A climb that found no death still shows the way towards one, by the highest level that it reached. */
function traceDoom({ deaths, levels }: Tree<unknown>): void {
  for (const end of deaths.length > 0 ? deaths : (levels.at(-1) ?? [])) end.doom = end.weight;
  for (const { parent, doom } of [...levels.flat(), ...deaths].reverse()) if (parent) parent.doom += doom;
}

interface Row {
  readonly symptoms: number[];
  target: number;
  weight: number;
}

/** Takes the weighted mean out of the rows, and returns it. */
function centre(rows: readonly Row[]): Row {
  const mean = { symptoms: rows[0].symptoms.map(() => 0), target: 0, weight: 0 };
  for (const { symptoms, target, weight } of rows) {
    for (let index = 0; index < symptoms.length; index++) mean.symptoms[index] += weight * symptoms[index];
    mean.target += weight * target;
    mean.weight += weight;
  }
  mean.symptoms = mean.symptoms.map((sum) => sum / mean.weight);
  mean.target /= mean.weight;
  for (const row of rows) {
    for (let index = 0; index < row.symptoms.length; index++) row.symptoms[index] -= mean.symptoms[index];
    row.target -= mean.target;
  }
  return mean;
}

/** One step of Poisson regression: a foothold's danger should rise by as much as its doom exceeded its promise. */
function rowsOf<State>(footholds: readonly Foothold<State>[], symptomsAt: (state: State) => number[]): Row[] {
  const doom = footholds.reduce((sum, one) => sum + one.doom, 0);
  const chance = doom / totalWeight(footholds);
  if (chance === 0 || chance > MOST_CHANCE) return [];
  const promise = promiseOf(footholds);
  const expected = footholds.reduce((sum, { danger }, index) => sum + promise[index] * danger, 0);
  // A level whose deaths descend from few footholds knows less.
  const trust = doom / Math.hypot(...footholds.map((one) => one.doom));
  return footholds.map((one, index) => ({
    symptoms: symptomsAt(one.state),
    target: Math.log(chance) + one.danger - expected + one.doom / doom / promise[index] - 1,
    weight: trust * promise[index],
  }));
}

/** Null if the tree has too few levels to learn from. */
export function lessonOf<State>(tree: Tree<State>, symptomsAt: (state: State) => number[]): Lesson | null {
  traceDoom(tree);
  const levels = tree.levels.map((footholds) => rowsOf(footholds, symptomsAt)).filter((rows) => rows.length > 0);
  if (levels.length === 0) return null;
  const between = levels.map(centre);
  const mean = centre(between);
  for (const row of between) row.weight *= BETWEEN_LEVELS;

  const size = mean.symptoms.length;
  const products = new Float64Array((size * (size + 1)) / 2);
  const targets = new Float64Array(size);
  for (const { symptoms, target, weight } of [...levels.flat(), ...between]) {
    for (let row = 0, at = 0; row < size; row++) {
      const weighted = weight * symptoms[row];
      targets[row] += weighted * target;
      for (let column = 0; column <= row; column++) products[at++] += weighted * symptoms[column];
    }
  }
  const finish = (sums: Float64Array): number[] =>
    [...sums].map((sum) => Number((sum / mean.weight).toPrecision(DIGITS)) + 0);
  return { products: finish(products), targets: finish(targets) };
}
