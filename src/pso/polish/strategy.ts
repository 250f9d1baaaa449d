// The evolution strategy with covariance adaptation (CMA-ES), with the rates of Hansen's tutorial (arXiv 1604.00772).
// It knows no bounds and no values: it draws points, and moves towards the better ones.
import { CholeskyDecomposition } from 'ml-matrix';
import { type Random, randomNormal } from '../random.js';
import type { Gaussian } from '../state.js';

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function squaredLength(vector: readonly number[]): number {
  return vector.reduce((total, component) => total + component * component, 0);
}

export function usualPopulation(dimensions: number): number {
  return 4 + Math.floor(3 * Math.log(dimensions));
}

export function gaussianAt(centre: readonly number[], scales: readonly number[], population: number): Gaussian {
  const zeros = (): number[] => centre.map(() => 0);
  const covariance = centre.map((_, row) => zeros().with(row, 1));
  const paths = { stepPath: zeros(), shapePath: zeros() };
  return { centre: [...centre], scales: [...scales], covariance, population, generation: 0, ...paths };
}

interface Rates {
  /** By rank. The better half sum to 1, and the worse half narrow the covariance where they lie. */
  readonly weights: readonly number[];
  /** How many points the better half count for. */
  readonly mass: number;
  readonly stepPath: number;
  readonly damping: number;
  readonly shapePath: number;
  readonly rankOne: number;
  readonly rankAll: number;
}

function ratesFor(n: number, population: number): Rates {
  const raw = Array.from({ length: population }, (_, rank) => Math.log((population + 1) / 2 / (rank + 1)));
  const [better, worse] = [raw.filter((weight) => weight > 0), raw.filter((weight) => weight < 0)];
  const [mass, worseMass] = [better, worse].map((weights) => sum(weights) ** 2 / squaredLength(weights));
  const rankOne = 2 / ((n + 1.3) ** 2 + mass);
  const rankAll = Math.min(1 - rankOne, (2 * (mass - 1.75 + 1 / mass)) / ((n + 2) ** 2 + mass));
  const narrowing = Math.min(
    1 + rankOne / rankAll,
    1 + (2 * worseMass) / (mass + 2),
    (1 - rankOne - rankAll) / n / rankAll,
  );
  const stepPath = (mass + 2) / (n + mass + 3);
  const [up, down] = [1 / sum(better), -narrowing / sum(worse)];
  return {
    weights: raw.map((weight) => weight * (weight > 0 ? up : down)),
    mass,
    stepPath,
    damping: 1 + 2 * Math.max(0, Math.sqrt((mass - 1) / (n + 1)) - 1) + stepPath,
    shapePath: (4 + mass / n) / (n + 4 + (2 * mass) / n),
    rankOne,
    rankAll,
  };
}

/** Works on the plain data of a `Gaussian`, which it changes in place. */
export class Strategy {
  readonly #gaussian: Gaussian;
  readonly #rates: Rates;
  /** The covariance's lower triangular root; undefined once rounding has ruined it. */
  #root: number[][] | undefined;

  constructor(gaussian: Gaussian) {
    this.#gaussian = gaussian;
    this.#rates = ratesFor(gaussian.centre.length, gaussian.population);
    this.#factorise();
  }

  get broken(): boolean {
    return this.#root === undefined;
  }

  /** The standard deviation along one axis. */
  spread(axis: number): number {
    return this.#gaussian.scales[axis] * Math.sqrt(this.#gaussian.covariance[axis][axis]);
  }

  draw(random: Random): number[] {
    const { centre, scales } = this.#gaussian;
    const normal = centre.map(() => randomNormal(random));
    return (this.#root ?? []).map((row, axis) => {
      let step = 0;
      for (let other = 0; other <= axis; other++) step += row[other] * normal[other];
      return centre[axis] + scales[axis] * step;
    });
  }

  /** Takes one generation of points, best first. */
  adapt(ranked: readonly number[][]): void {
    const gaussian = this.#gaussian;
    const rates = this.#rates;
    const n = gaussian.centre.length;
    const steps = ranked.map((point) => this.#stepTo(point));
    const move = gaussian.centre.map((_, axis) =>
      sum(steps.map((step, rank) => Math.max(rates.weights[rank], 0) * step[axis])),
    );
    const follow = (path: number[], rate: number, by: readonly number[]): number[] =>
      path.map((component, axis) => (1 - rate) * component + Math.sqrt(rate * (2 - rate) * rates.mass) * by[axis]);

    gaussian.generation++;
    gaussian.centre = gaussian.centre.map((x, axis) => x + gaussian.scales[axis] * move[axis]);
    gaussian.stepPath = follow(gaussian.stepPath, rates.stepPath, this.#whiten(move));
    // A path longer than chance would make it means that the steps are too short.
    const length = Math.sqrt(squaredLength(gaussian.stepPath) / n) / (1 - 1 / (4 * n) + 1 / (21 * n * n));
    const settled = Math.sqrt(1 - (1 - rates.stepPath) ** (2 * gaussian.generation));
    const racing = length / settled > 1.4 + 2 / (n + 1);
    gaussian.shapePath = follow(gaussian.shapePath, rates.shapePath, racing ? move.map(() => 0) : move);
    this.#reshape(steps);
    const growth = Math.exp(Math.min((rates.stepPath / rates.damping) * (length - 1), 1));
    gaussian.scales = gaussian.scales.map((scale) => scale * growth);
    this.#factorise();
  }

  /** In units of the scales. A point of an earlier generation may lie far out, and is drawn in. */
  #stepTo(point: readonly number[]): number[] {
    const { centre, scales } = this.#gaussian;
    const step = point.map((x, axis) => (x - centre[axis]) / scales[axis]);
    const longest = Math.sqrt(step.length) + 2;
    const excess = Math.sqrt(squaredLength(this.#whiten(step))) / longest;
    return excess > 1 ? step.map((component) => component / excess) : step;
  }

  /** The standard normal draw that gives this step. */
  #whiten(step: readonly number[]): number[] {
    const normal = [...step];
    for (const [axis, row] of (this.#root ?? []).entries()) {
      for (let other = 0; other < axis; other++) normal[axis] -= row[other] * normal[other];
      normal[axis] /= row[axis];
    }
    return normal;
  }

  #reshape(steps: readonly number[][]): void {
    const { covariance, shapePath } = this.#gaussian;
    const { weights, rankOne, rankAll } = this.#rates;
    const kept = 1 - rankOne - rankAll * sum(weights);
    // Bad steps count at the usual length, which keeps the covariance positive.
    const pulls = steps.map(
      (step, rank) =>
        rankAll * weights[rank] * (weights[rank] > 0 ? 1 : step.length / (squaredLength(this.#whiten(step)) || 1)),
    );
    for (let row = 0; row < covariance.length; row++) {
      for (let column = 0; column <= row; column++) {
        let entry = kept * covariance[row][column] + rankOne * shapePath[row] * shapePath[column];
        for (let rank = 0; rank < steps.length; rank++) entry += pulls[rank] * steps[rank][row] * steps[rank][column];
        covariance[row][column] = covariance[column][row] = entry;
      }
    }
  }

  #factorise(): void {
    const { covariance } = this.#gaussian;
    const cholesky = covariance.flat().every(Number.isFinite) ? new CholeskyDecomposition(covariance) : undefined;
    this.#root = cholesky?.isPositiveDefinite() ? cholesky.lowerTriangularMatrix.to2DArray() : undefined;
  }
}
