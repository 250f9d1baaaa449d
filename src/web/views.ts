import { canonicalVector, type Weights } from '../ai/weights.js';
import type { Rules } from '../game/rules.js';
import { positionsIn } from '../pso/snapshot.js';
import type { Run } from '../tuner/run/state.js';
import { type RunSummary, summarize } from '../tuner/run/summary.js';
import type { CurvePoint } from '../tuner/store/history.js';
import type { Store } from '../tuner/store/store.js';
import { loadPreset, presetNames } from '../tuner/weights/presets.js';

export interface RunListing extends RunSummary {
  readonly id: number;
  readonly rules: Rules;
  readonly features: readonly string[];
  /** Why it stopped, if this server was running it when it failed. */
  readonly failure?: string;
}

export interface RunDetail extends RunListing {
  readonly curve: CurvePoint[];
  /** A sample. All weights here are canonical, in the order of `features`. */
  readonly evaluated: { readonly weights: number[]; readonly fitness: number }[];
  readonly particles: number[][];
}

/** Weights that the game can be played with. */
export interface Player {
  readonly id: string;
  readonly group: 'Presets' | 'Runs' | 'Files';
  readonly name: string;
  readonly weights: Weights;
  readonly preview: 0 | 1;
  readonly hold?: boolean;
}

const CURVE_POINTS = 200;
const MAP_POINTS = 3000;
const MAP_PARTICLES = 500;

export function listingOf(run: Run, failure?: string): RunListing {
  return { ...summarize(run), id: run.id, rules: run.settings.rules, features: run.settings.features, failure };
}

export function detailOf(store: Store, run: Run, failure?: string): RunDetail {
  const { evaluations } = run.progress;
  const snapshot = store.snapshot(run.id, MAP_PARTICLES);
  return {
    ...listingOf(run, failure),
    curve: store.history.curve(run.id, evaluations, run.settings.swarm.particles, CURVE_POINTS),
    evaluated: store.history
      .sample(run.id, evaluations, MAP_POINTS)
      .map(({ weights, fitness }) => ({ weights: weights.split(',').map(Number), fitness })),
    particles: snapshot
      ? positionsIn(snapshot).map((position) => canonicalVector(run.settings.features, position))
      : [],
  };
}

export function playersOf(runs: readonly RunListing[]): Player[] {
  const presets = presetNames().map((name): Player => {
    const { weights, rules } = loadPreset(name);
    return { id: name, group: 'Presets', name, weights, preview: rules.preview, hold: rules.hold };
  });
  // The page never runs a user's code.
  const winners = runs.flatMap(({ id, run, best }): Player[] =>
    best && !best.featureModule
      ? [
          {
            id: `run-${id}`,
            group: 'Runs',
            name: run,
            weights: best.weights,
            preview: best.rules.preview,
            hold: best.rules.hold,
          },
        ]
      : [],
  );
  return [...presets, ...winners];
}
