import { OptionError } from '../options/errors.js';
import type { SwarmState } from './state.js';

const VERSION = 1;

/** A swarm's whole state. It survives JSON. What lies inside `progress` and a particle is not public. */
export interface Snapshot {
  readonly version: number;
  /** Which version of an objective module gave its values. */
  readonly objective?: string;
  readonly progress: unknown;
  readonly particles: readonly { readonly id: number }[];
}

const NOT_FINITE = new Set<unknown>(['NaN', 'Infinity', '-Infinity']);

/** Version 1 has these names for the keys of the state. */
const STORED_KEYS = new Map([
  ['subswarms', 'tribes'],
  ['sinceImprovement', 'drought'],
  ['restart', 'descent'],
  ['distribution', 'gaussian'],
  ['mean', 'centre'],
  ['pSigma', 'stepPath'],
  ['pC', 'shapePath'],
]);
const STATE_KEYS = new Map([...STORED_KEYS].map(([key, stored]) => [stored, key]));

function copyWith(value: unknown, keys: Map<string, string>, leaf: (value: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => copyWith(item, keys, leaf));
  if (typeof value !== 'object' || value === null) return leaf(value);
  const copy: Record<string, unknown> = {};
  for (const [key, item] of Object.entries(value))
    if (item !== undefined) copy[keys.get(key) ?? key] = copyWith(item, keys, leaf);
  return copy;
}

/** JSON would turn NaN and the infinities into null, so they travel as text. */
export function toSnapshot(state: SwarmState): Snapshot {
  const asText = (value: unknown): unknown =>
    typeof value === 'number' && !Number.isFinite(value) ? `${value}` : value;
  return copyWith({ version: VERSION, ...state }, STORED_KEYS, asText) as Snapshot;
}

export function fromSnapshot(snapshot: Snapshot): SwarmState {
  if (snapshot?.version !== VERSION || !snapshot.progress || !Array.isArray(snapshot.particles)) {
    throw new OptionError('resume', `must be a snapshot of version ${VERSION}`);
  }
  return copyWith(snapshot, STATE_KEYS, (value) => (NOT_FINITE.has(value) ? Number(value) : value)) as SwarmState;
}

export function positionsIn(snapshot: Snapshot): number[][] {
  return (snapshot.particles as SwarmState['particles']).map(({ position }) => position);
}

export function secondsIn(snapshot: Snapshot): number {
  return (snapshot.progress as SwarmState['progress']).seconds;
}
