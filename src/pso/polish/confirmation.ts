// Under noise, the best of many values is mostly luck. So a polish ends with a short race among its answers, and the
// winner's value is the mean of evaluations that had no part in choosing it.
import { type ConfirmationState, type Goal, isBetter, type PolishState } from '../state/state.js';
import type { Polish, Probe, ProbeResult } from './polish.js';

/** Of a polish's evaluations, or of the run's time. It is a choice of policy. */
export const CONFIRMATION_SHARE = 0.05;
const EVALUATIONS = { fewest: 4, most: 1000 };

export function confirmationSize(budget: number): number {
  const share = Math.min(Math.max(Math.round(CONFIRMATION_SHARE * budget), EVALUATIONS.fewest), EVALUATIONS.most);
  return Math.min(share, budget);
}

/** The first candidate wins where there is no room for a race. */
export function startConfirmation(candidates: number[][], evaluations: number): ConfirmationState {
  return { candidates, values: new Array(evaluations).fill(null) };
}

function meanOf(values: readonly (number | null)[]): number {
  const told = values.filter((value) => value !== null);
  return told.reduce((sum, value) => sum + value, 0) / told.length;
}

/** Its probes are negative, so that a late value of the search is not taken for one of them. */
export class Confirmation implements Polish {
  readonly #unasked: number[];
  readonly #raceSize: number;

  constructor(
    private readonly state: ConfirmationState,
    private readonly polish: PolishState,
    private readonly goal: Goal,
  ) {
    const { candidates, values } = state;
    this.#unasked = values.flatMap((value, index) => (value === null ? [index] : []));
    this.#raceSize = candidates.length * Math.floor(values.length / 2 / candidates.length);
  }

  get done(): boolean {
    return !this.state.values.includes(null);
  }

  ask(): Probe | undefined {
    const [index] = this.#unasked;
    const waitsForRace = index >= this.#raceSize && this.state.values.indexOf(null) < this.#raceSize;
    if (index === undefined || this.done || waitsForRace) return undefined;
    this.#unasked.shift();
    return { probe: -1 - index, position: this.#positionAt(index) };
  }

  tell(probe: number, value: number): ProbeResult[] {
    if (probe >= 0) return [];
    const [index, { values }] = [-1 - probe, this.state];
    const position = this.#positionAt(index);
    values[index] = value;
    const fresh = values.slice(this.#raceSize).filter((one) => Number.isFinite(one));
    if (index >= this.#raceSize && fresh.length > 0)
      this.polish.best = { position, value: meanOf(fresh), samples: fresh.length, found: 0 };
    return [{ position, value }];
  }

  cut(): void {
    this.state.values = [];
  }

  #positionAt(index: number): number[] {
    const { candidates, values } = this.state;
    if (index < this.#raceSize) return candidates[index % candidates.length];
    const race = values.slice(0, this.#raceSize);
    const means = candidates.map((_, place) => meanOf(race.filter((__, at) => at % candidates.length === place)));
    const beats = (a: number, b: number): boolean => isBetter(this.goal, a, b) || (Number.isNaN(b) && !Number.isNaN(a));
    return candidates[means.reduce((best, mean, place) => (beats(mean, means[best]) ? place : best), 0)];
  }
}
