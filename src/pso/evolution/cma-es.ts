// CMA-ES with negative weights, in the symbols of Hansen's tutorial (arXiv:1604.00772), and with diagonal acceleration
// (Akimoto and Hansen, arXiv:1905.05885), by which σ is a vector that learns each axis's scale sooner than C can. It
// departs from them in five ways: a Cholesky factor stands for C^½, and also gives the damping β; c_σ has 3 in place of
// 5; c_μ is twice as high; σ learns at half the rate, from C's path and weights; and a step that is too long is shortened, as in
// Hansen's "Injecting external solutions" (arXiv:1110.4181).
import { Matrix } from 'ml-matrix';
import { type Random, randomNormal } from '../state/random.js';
import { choleskyFactor, dot, pointAt } from './gaussian.js';

export interface CmaState {
  mean: number[];
  /** σ, for each axis. */
  scales: number[];
  /** Empty where only σ is learnt, and C stays the identity. */
  covariance: number[][];
  /** The evolution paths. */
  pSigma: number[];
  pC: number[];
  /** λ. */
  population: number;
  generation: number;
}

/** Above this, C takes more evaluations to learn than anyone has. Without it, time and memory are linear. */
const MOST_COUPLED_DIMENSIONS = 200;
/** The tutorial has 2. On BBOB in 20 dimensions this reaches 3 more targets in 100, and 6 reaches fewer again. */
const RANK_MU_FACTOR = 4;
/** Of the paper's. At the full rate, the noise in σ slows a run along a valley that follows no axis. */
const DIAGONAL_RATE = 0.5;

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function usualPopulation(dimensions: number): number {
  return 4 + Math.floor(3 * Math.log(dimensions));
}

export function cmaStateAt(mean: readonly number[], scales: readonly number[], population: number): CmaState {
  const zeros = (): number[] => mean.map(() => 0);
  const covariance = mean.length > MOST_COUPLED_DIMENSIONS ? [] : mean.map((_, row) => zeros().with(row, 1));
  return { mean: [...mean], scales: [...scales], covariance, population, generation: 0, pSigma: zeros(), pC: zeros() };
}

/** The recombination weights are by rank. */
type Rates = Record<'muEff' | 'cSigma' | 'dSigma' | 'cC' | 'c1' | 'cMu' | 'c1D' | 'cMuD', number> & {
  weights: number[];
};

/** The papers' default parameters. */
function ratesFor(n: number, lambda: number): Rates {
  const raw = Array.from({ length: lambda }, (_, rank) => Math.log((lambda + 1) / 2 / (rank + 1)));
  const [positive, negative] = [raw.filter((weight) => weight > 0), raw.filter((weight) => weight < 0)];
  const [muEff, muEffNegative] = [positive, negative].map((weights) => sum(weights) ** 2 / dot(weights, weights));
  const c1 = 2 / ((n + 1.3) ** 2 + muEff);
  const cMu = Math.min(1 - c1, (RANK_MU_FACTOR * (muEff - 1.75 + 1 / muEff)) / ((n + 2) ** 2 + muEff));
  const alpha = Math.min(1 + c1 / cMu, 1 + (2 * muEffNegative) / (muEff + 2), (1 - c1 - cMu) / n / cMu);
  const weights = raw.map((weight) => weight * (weight > 0 ? 1 / sum(positive) : -alpha / sum(negative)));
  const cSigma = (muEff + 2) / (n + muEff + 3);
  const dSigma = 1 + 2 * Math.max(0, Math.sqrt((muEff - 1) / (n + 1)) - 1) + cSigma;
  const cC = (4 + muEff / n) / (n + 4 + (2 * muEff) / n);
  const c1D = 1 / (4 * (n + 1) ** 0.75 + muEff / 2);
  const cMuD = Math.min(1 - c1D, c1D * (muEff + 1 / muEff - 2 + lambda / (2 * lambda + 10)));
  return { weights, muEff, cSigma, dSigma, cC, c1, cMu, c1D, cMuD };
}

/** A sample's step from the mean, as y and as z = C^−½ y, and its weight in the rank-μ update. */
interface Step {
  readonly y: number[];
  readonly z: number[];
  readonly weight: number;
}

/** Changes its state in place. It knows no bounds and no values, only ranks. */
export class CmaEs {
  readonly #state: CmaState;
  readonly #rates: Rates;
  /** Undefined once rounding has made C indefinite. */
  #factor: number[][] | undefined;

  constructor(state: CmaState) {
    this.#state = state;
    this.#rates = ratesFor(state.mean.length, state.population);
    this.#factorize();
  }

  get broken(): boolean {
    return this.#factor === undefined;
  }

  deviation(axis: number): number {
    return this.#state.scales[axis] * Math.sqrt(this.#state.covariance[axis]?.[axis] ?? 1);
  }

  draw(random: Random): number[] {
    const { mean, scales, covariance } = this.#state;
    const z = mean.map(() => randomNormal(random));
    if (covariance.length === 0) return mean.map((m, axis) => m + scales[axis] * z[axis]);
    return this.#factor ? pointAt(mean, this.#factor, z, scales) : [];
  }

  /** Takes one generation of points, best first. */
  update(ranked: readonly number[][]): void {
    const state = this.#state;
    const { weights, muEff, cSigma, dSigma, cC } = this.#rates;
    const n = state.mean.length;
    const steps = ranked.map((point, rank) => this.#stepTo(point, weights[rank]));
    const yW = state.mean.map((_, axis) => sum(steps.map(({ y, weight }) => Math.max(weight, 0) * y[axis])));
    const cumulate = (path: number[], c: number, step: readonly number[]): number[] =>
      path.map((component, axis) => (1 - c) * component + Math.sqrt(c * (2 - c) * muEff) * step[axis]);

    state.generation++;
    state.mean = state.mean.map((m, axis) => m + state.scales[axis] * yW[axis]);
    state.pSigma = cumulate(state.pSigma, cSigma, this.#whiten(yW));
    // ‖p_σ‖ ÷ E‖N(0, I)‖
    const length = Math.sqrt(dot(state.pSigma, state.pSigma) / n) / (1 - 1 / (4 * n) + 1 / (21 * n * n));
    const hSigma = length / Math.sqrt(1 - (1 - cSigma) ** (2 * state.generation)) <= 1.4 + 2 / (n + 1);
    state.pC = cumulate(state.pC, cC, hSigma ? yW : yW.map(() => 0));
    // δ(h_σ) makes up for the variance that a stalled p_c loses.
    const delta = hSigma ? 0 : cC * (2 - cC);
    const stretches = this.#stretches(steps, delta);
    this.#adaptCovariance(steps, delta);

    const growth = Math.exp(Math.min((cSigma / dSigma) * (length - 1), 1));
    state.scales = state.scales.map((sigma, axis) => sigma * growth * stretches[axis]);
    this.#factorize();
  }

  #factorize(): void {
    const { covariance } = this.#state;
    this.#factor = covariance.length > 0 ? choleskyFactor(new Matrix(covariance)) : [];
  }

  /** y = (x − m) ÷ σ. Under `async` x may be of an earlier generation, and far away, so y has a longest length. */
  #stepTo(point: readonly number[], weight: number): Step {
    const { mean, scales } = this.#state;
    const y = point.map((x, axis) => (x - mean[axis]) / scales[axis]);
    const z = this.#whiten(y);
    const excess = Math.max(Math.sqrt(dot(z, z)) / (Math.sqrt(y.length) + 2), 1);
    const [shortY, shortZ] = [y, z].map((step) => step.map((component) => component / excess));
    // A negative weight is scaled by n ÷ ‖z‖², which keeps C positive definite.
    return { y: shortY, z: shortZ, weight: weight > 0 ? weight : (weight * y.length) / (dot(shortZ, shortZ) || 1) };
  }

  /** C^−½ y, by forward substitution. */
  #whiten(y: readonly number[]): number[] {
    const z = [...y];
    for (const [axis, row] of (this.#factor ?? []).entries()) {
      for (let other = 0; other < axis; other++) z[axis] -= row[other] * z[other];
      z[axis] /= row[axis];
    }
    return z;
  }

  /** The rank-one and the rank-μ update. */
  #adaptCovariance(steps: readonly Step[], delta: number): void {
    const { covariance, pC } = this.#state;
    const { weights, c1, cMu } = this.#rates;
    const decay = 1 + c1 * delta - c1 - cMu * sum(weights);
    for (let row = 0; row < covariance.length; row++) {
      for (let column = 0; column <= row; column++) {
        let entry = decay * covariance[row][column] + c1 * pC[row] * pC[column];
        for (const { y, weight } of steps) entry += cMu * weight * y[row] * y[column];
        covariance[row][column] = covariance[column][row] = entry;
      }
    }
  }

  /** The same two updates for each σ alone. The more C couples the axes, the more β damps them. */
  #stretches(steps: readonly Step[], delta: number): number[] {
    const { covariance, pC } = this.#state;
    const { weights, c1D, cMuD } = this.#rates;
    const beta = Math.max(1, ...(this.#factor ?? []).map((row, axis) => covariance[axis][axis] / row[axis] ** 2));
    const expected = c1D * (1 - delta) + cMuD * sum(weights);
    return this.#whiten(pC).map((path, axis) => {
      const observed = c1D * path ** 2 + cMuD * sum(steps.map(({ z, weight }) => weight * z[axis] ** 2));
      return Math.exp((DIAGONAL_RATE * (observed - expected)) / (2 * beta));
    });
  }
}
