// In which directions can weights move without changing many moves? Those in which the Fisher information of their softmax
// policy is small (Kakade, "A natural policy gradient", 2001). A search that samples by its inverse loses about as much
// life in every direction, however alike or unlike in size the features are.

import jStat from 'jstat';
import { inverse, Matrix } from 'ml-matrix';
import { choleskyFactor } from '../../pso/evolution/gaussian.js';
import type { Shape } from '../../pso/generations/mirrored.js';
import type { ScaledSettings } from './own-game.js';
import type { ParamSpace, Params } from './space.js';
import { directionSpace, scaledLength, scaleInto } from './weights/bounds.js';

/** The softmax gives all other moves next to no chance. */
export const MOVES_KEPT = 4;
/** How far a first sample changes the costs of close moves, as a share of the temperature. */
const COST_CHANGE = 0.5;
/**
 * Divided by the number of features, this share of the weights' length bounds the directions that the sample says nothing
 * about. Few features need long steps there: with three, the longest lives lie far along such a direction.
 */
const MOST_DEVIATION = 5;

/** One of the best moves of a turn, with the value of each feature. */
export interface SampledMove {
  readonly cost: number;
  readonly values: readonly number[];
}

/**
 * Each turn has its best moves, in order. The covariance is that of canonical weights, with each in units of its scale, and
 * the whole of length 1.
 */
export function searchCovariance(
  turns: readonly (readonly SampledMove[])[],
  weights: readonly number[],
  scales: readonly number[],
): number[][] {
  const [count, length] = [scales.length, scaledLength(weights, scales)];
  const temperature = jStat.median(turns.map(([best, second]) => second.cost - best.cost)) || 1;

  const fisher = Matrix.zeros(count, count);
  for (const moves of turns) {
    const odds = moves.map(({ cost }) => Math.exp((moves[0].cost - cost) / temperature));
    const chances = odds.map((one) => one / jStat.sum(odds));
    const values = new Matrix(moves.map((move) => move.values.map((value, axis) => value * scales[axis])));
    const offsets = values.clone().subRowVector(Matrix.rowVector(chances).mmul(values));
    fisher.add(offsets.transpose().mmul(offsets.clone().mulColumnVector(chances)));
  }
  fisher.mul((count * (length / temperature / COST_CHANGE) ** 2) / turns.length);
  const covariance = inverse(fisher.add(Matrix.eye(count).div((MOST_DEVIATION / count) ** 2)));
  return covariance.add(covariance.transpose()).div(2).to2DArray();
}

/** One game says less than a trial of the finals, but a search has many more of them: its steps are this share of theirs. */
const SEARCH_STEP = 0.7;

/** Gives nothing for a position that has no direction. */
function searchShape(
  position: readonly number[],
  { scales, bounds }: ScaledSettings,
  covariance: () => number[][],
): Shape | undefined {
  const lengthNow = scaledLength(position, scales);
  if (lengthNow === 0) return undefined;
  const length = scaledLength(scaleInto(position, bounds) ?? position, scales);
  const factor = choleskyFactor(new Matrix(covariance()));
  return (
    factor && {
      rescaling: length / lengthNow,
      factor: factor.map((row, axis) => row.map((entry) => SEARCH_STEP * length * scales[axis] * entry)),
    }
  );
}

/** Gives a space of directions that is searched in the shape of `covarianceAt`. */
export function shapedSpace(
  settings: ScaledSettings,
  paramsAt: (position: readonly number[]) => Params,
  covarianceAt: (weights: Params) => number[][],
): ParamSpace {
  return {
    ...directionSpace(settings),
    paramsAt,
    covarianceAt,
    shapeAt: (position) => searchShape(position, settings, () => covarianceAt(paramsAt(position))),
  };
}
