// A Gaussian cloud of weight vectors that drifts towards its better samples and takes the shape of the ridge that
// it is on: a natural evolution strategy. Its centre averages many noisy trials, so it is a better guess than any
// one sample that did well.

import jStat from 'jstat';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { randomStream } from '../../../game/randomizer.js';
import type { Cloud } from '../../run/finals.js';

const CENTRE_RATE = 1.5;
const SHAPE_RATE = 0.2;
/** With fewer samples for each dimension than this, the shape learns more slowly. */
const SAMPLES_FOR_FULL_RATE = 8;
const SIZE_RATE = 0.25;
const MOST_RESIZE = 0.1;

export function unitLength(vector: readonly number[]): number[] {
  const length = Math.hypot(...vector) || 1;
  return vector.map((component) => component / length);
}

function meanDirection(vectors: readonly number[][]): number[] {
  return unitLength(new Matrix([...vectors]).mean('column'));
}

/** Covers some vectors of length 1, and `spread` more in every direction. */
export function cloudAround(vectors: readonly number[][], spread: number): Cloud {
  const centre = meanDirection(vectors);
  const offsets = new Matrix([...vectors]).subRowVector(centre);
  const covariance = offsets
    .transpose()
    .mmul(offsets)
    .div(vectors.length)
    .add(Matrix.eye(centre.length, centre.length, spread ** 2));
  return { centre, shape: new CholeskyDecomposition(covariance).lowerTriangularMatrix.to2DArray(), trail: [centre] };
}

/** Standard normal draws in mirrored pairs, so that the luck of the draw does not move the centre. */
export function drawPairs({ centre }: Cloud, pairs: number, seed: string): number[][] {
  const random = randomStream(seed);
  return Array.from({ length: pairs }).flatMap(() => {
    const draw = centre.map(() => jStat.normal.inv(random() || 0.5, 0, 1));
    return [draw, draw.map((component) => -component)];
  });
}

export function sampleAt({ centre, shape }: Cloud, draw: number[]): number[] {
  return new Matrix(shape).mmul(Matrix.columnVector(draw)).addColumnVector(centre).getColumn(0);
}

/** How much each rank pulls the cloud, from the best to the worst. They sum to 0, and use every sample, which averages noise best. */
function utilitiesOf(count: number): number[] {
  return Array.from({ length: count }, (_, rank) => (2 / count) * (1 - (2 * rank + 1) / count));
}

/**
 * `ranked` has the draws, best first. Under heavy noise a cloud that shrinks by selection soon cannot tell its samples
 * apart, so its size is steered: `slack` is how much less merit they could have.
 */
export function moveCloud(cloud: Cloud, ranked: readonly number[][], slack: number, trailLength: number): Cloud {
  const draws = new Matrix([...ranked]);
  const { rows: count, columns: dimensions } = draws;
  const weighted = draws.clone().mulColumnVector(utilitiesOf(count));
  const moved = sampleAt(
    cloud,
    weighted.sum('column').map((component) => CENTRE_RATE * component),
  );

  const rate = SHAPE_RATE * Math.min(count / (SAMPLES_FOR_FULL_RATE * dimensions), 1);
  const stretch = draws.transpose().mmul(weighted).mul(rate).add(Matrix.eye(dimensions));
  const resize = Math.exp(Math.min(Math.max(SIZE_RATE * slack, -MOST_RESIZE), MOST_RESIZE));
  const centre = unitLength(moved);
  return {
    centre,
    shape: new Matrix(cloud.shape)
      .mmul(stretch)
      .mul(resize / Math.hypot(...moved))
      .to2DArray(),
    trail: [...cloud.trail, centre].slice(-trailLength),
  };
}

/** The centre jitters from round to round; its recent average does so less. */
export function settledCentre({ trail }: Cloud): number[] {
  return meanDirection(trail);
}
