// Writes weights into the kernel. Those of the surface's features become the tables that assembly/surface.ts looks up.

import { MOVES } from '../../game/pieces.js';
import { WIDTH } from '../../game/rules.js';
import { CODED_FEATURES, type Feature, LATER_FEATURES } from '../features/features.js';
import { HEIGHT_FEATURES, ONE_COLUMN_FEATURES, STEP_FEATURES } from '../features/one-column-features.js';
import {
  CLIFF,
  COLUMN_FEATURES,
  type Column,
  FIT_FEATURES,
  FITTED_PIECES,
  type Fits,
  HIGHEST_FIT,
  MOST_FITS,
  rowOfFit,
} from '../features/surface-features.js';
import { type Weights, weightVector } from '../features/weights.js';
import type { KernelExports, KernelMemory } from './exports.js';

/** The table's entries for each step: one more than a step has values, which makes it a power of two. */
const STEPS = 2 * CLIFF + 2;
/** In bytes: for each piece its fits, then for each the row of the lowest, then the cost. */
const ENTRY = { counts: 0, rows: 6, cost: 12, size: 16 };
/** A fit lands at most this far below the top of a column that it covers. */
const DEEPEST_LANDING = 2;
const NO_FIT = 255;

function upTo(end: number): number[] {
  return [...Array(end).keys()];
}

const EACH_STEP = upTo(STEPS).map((step) => Math.min(step - CLIFF, CLIFF));
/** In the order of the kernel's entries. */
const COLUMNS: readonly Column[] = upTo(WIDTH).flatMap((x) =>
  EACH_STEP.flatMap((left) => EACH_STEP.map((right) => ({ x, left, right }))),
);

function allFits(): Fits[] {
  return FITTED_PIECES.flatMap((piece) =>
    upTo(MOST_FITS + 1).flatMap((count) => upTo(HIGHEST_FIT + 1).map((lowest) => ({ piece, count, lowest }))),
  );
}

/** A move is counted in its middle column, or the left of two, from where all its columns can be seen. */
function writeFits(entry: Uint8Array, { x, left, right }: Column): void {
  const heights = upTo(WIDTH).map((at) => DEEPEST_LANDING + (at < x ? left : at > x ? right : 0));
  for (const [lane, piece] of FITTED_PIECES.entries()) {
    const rows = MOVES[piece]
      .filter((move) => move.x + ((move.orientation.columns.length - 1) >> 1) === x)
      .flatMap((move) => rowOfFit(heights, move) ?? []);
    entry[ENTRY.counts + lane] = rows.length;
    entry[ENTRY.rows + lane] = Math.min(...rows, NO_FIT);
  }
}

type Table = readonly (readonly [Feature, Int8Array])[];

function tabulate<Part>(features: Record<string, (part: Part) => number>, parts: readonly Part[]): Table {
  return Object.entries(features).map(([name, feature]) => [name as Feature, Int8Array.from(parts, feature)]);
}

function weigh(table: Table, weights: Weights): Int32Array {
  const costs = new Int32Array(table[0][1].length);
  for (const [feature, values] of table) {
    const weight = weights[feature] ?? 0;
    if (weight !== 0) for (let at = 0; at < costs.length; at++) costs[at] += weight * values[at];
  }
  return costs;
}

/** The least that any surface costs, by dynamic programming from left to right over the step between two columns. */
function leastOverColumns(costs: Int32Array): number {
  const wall = 2 * CLIFF;
  let byLeft = upTo(wall + 1).map((left) => (left === wall ? 0 : Number.POSITIVE_INFINITY));
  for (let x = 0; x < WIDTH; x++) {
    const after = (right: number): number =>
      byLeft.reduce((least, cost, left) => Math.min(least, cost + costs[(x * STEPS + left) * STEPS + right]), Infinity);
    byLeft = byLeft.map((_, left) => after(wall - left));
  }
  return byLeft[0];
}

function leastOverFits(costs: Int32Array): number {
  const each = costs.length / FITTED_PIECES.length;
  return FITTED_PIECES.reduce((sum, _, lane) => sum + Math.min(...costs.subarray(lane * each, (lane + 1) * each)), 0);
}

/** The largest depth is at most the sum of them all. */
function leastForWell({ left, right }: Column, wellDepth: number, maxWell: number, height: number): number {
  const depth = Math.max(Math.min(left, right), 0);
  const forEachRow = wellDepth + Math.min(maxWell, 0);
  return forEachRow * (depth === CLIFF && forEachRow < 0 ? height : depth);
}

/** Their weights offset those of the tables' wells, so a bound on both together is much tighter than one on each. */
const WELLS_LEFT_TO_SURFACE = { wellDepth: 0, maxWell: 0, deepWells: 0 };
const deepWells = ({ left, right }: Column): number => Number(Math.min(left, right) === CLIFF);

export class WeightLoader {
  readonly #kernel: KernelExports;
  readonly #weights: Int32Array;
  /** A long game asks again for each chunk. */
  #loaded = '';
  /** Made when first needed, which for most weights is never. */
  #tables: readonly Table[] | undefined;

  constructor(kernel: KernelExports, { weights }: KernelMemory) {
    this.#weights = weights;
    this.#kernel = kernel;
  }

  /** Gives the kernel its weights, for boards of this height. */
  load(weights: Weights, height: number): void {
    const key = `${height} ${weightVector(weights)}`;
    if (key === this.#loaded) return;
    this.#loaded = key;
    const { wellDepth = 0, maxWell = 0 } = weights;
    const usesSurface = LATER_FEATURES.some((name) => weights[name] && !(name in ONE_COLUMN_FEATURES));
    this.#weights.set(weightVector(usesSurface ? { ...weights, ...WELLS_LEFT_TO_SURFACE } : weights, CODED_FEATURES));
    this.#kernel.prepare(height);
    const [heights, steps] = [HEIGHT_FEATURES, STEP_FEATURES].map((features) => weightVector(weights, features));
    if ([...heights, ...steps].some(Boolean))
      for (let x = 0; x < WIDTH; x++) this.#kernel.weighColumn(x, heights[x], steps[x] ?? 0);
    if (!usesSurface) return;
    const { memory, COLUMN_TABLE, FIT_TABLE, useSurfaceTables } = this.#kernel;
    this.#tables ??= this.#tabulate();
    const [columns, fits] = this.#tables.map((table) => weigh(table, weights));
    const words = new Int32Array(memory.buffer, COLUMN_TABLE.value + ENTRY.cost);
    for (let at = 0; at < columns.length; at++) words[(at * ENTRY.size) / 4] = columns[at];
    new Int32Array(memory.buffer, FIT_TABLE.value).set(fits);
    const bounds = columns.map((cost, at) => cost + leastForWell(COLUMNS[at], wellDepth, maxWell, height));
    useSurfaceTables(leastOverColumns(bounds) + leastOverFits(fits), wellDepth, maxWell);
  }

  #tabulate(): Table[] {
    const { memory, COLUMN_TABLE } = this.#kernel;
    for (const [at, column] of COLUMNS.entries())
      writeFits(new Uint8Array(memory.buffer, COLUMN_TABLE.value + at * ENTRY.size), column);
    return [tabulate({ ...COLUMN_FEATURES, deepWells }, COLUMNS), tabulate(FIT_FEATURES, allFits())];
  }
}
