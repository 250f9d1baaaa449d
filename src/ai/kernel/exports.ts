import { WIDTH } from '../../game/rules.js';
import { CODED_FEATURES } from '../features/features.js';
import { IMPORTANCE_FEATURES } from '../life/importance-features.js';
import { MAX_CHUNK } from '../search/engine.js';

type Address =
  | 'WEIGHTS'
  | 'COLUMNS'
  | 'HOLD'
  | 'PIECES'
  | 'MOVES'
  | 'CLEARED'
  | 'LINES'
  | 'OUTCOMES'
  | 'COLUMN_TABLE'
  | 'FIT_TABLE'
  | 'IMPORTANCE_FEATURES';

/** What assembly/index.ts exports. */
export interface KernelExports extends Record<Address, WebAssembly.Global> {
  memory: WebAssembly.Memory;
  addShape(piece: number, ...columns: number[]): void;
  prepare(height: number): void;
  useSurfaceTables(leastCost: number, wellDepth: number, maxWell: number): void;
  weighColumn(x: number, height: number, step: number): void;
  listOpenings(piece: number): number;
  listReplies(opening: number, piece: number): number;
  costOfOutcome(index: number): number;
  measureImportanceFeatures(): void;
  play(preview: number, count: number, lineLimit: number): number;
}

export const NO_HOLD = -1;

/** The parts of its memory that a chunk goes in and comes out by. */
export interface KernelMemory {
  readonly weights: Int32Array;
  readonly columns: Int32Array;
  readonly hold: Int32Array;
  readonly pieces: Uint8Array;
  readonly moves: Uint8Array;
  readonly cleared: Uint8Array;
  readonly lines: Int32Array;
  readonly importanceFeatures: Float64Array;
}

export function memoryOf(kernel: KernelExports): KernelMemory {
  const { buffer } = kernel.memory;
  return {
    weights: new Int32Array(buffer, kernel.WEIGHTS.value, CODED_FEATURES.length),
    columns: new Int32Array(buffer, kernel.COLUMNS.value, WIDTH),
    hold: new Int32Array(buffer, kernel.HOLD.value, 1),
    pieces: new Uint8Array(buffer, kernel.PIECES.value, MAX_CHUNK + 1),
    moves: new Uint8Array(buffer, kernel.MOVES.value, MAX_CHUNK),
    cleared: new Uint8Array(buffer, kernel.CLEARED.value, MAX_CHUNK),
    lines: new Int32Array(buffer, kernel.LINES.value, 1),
    importanceFeatures: new Float64Array(buffer, kernel.IMPORTANCE_FEATURES.value, IMPORTANCE_FEATURES.length),
  };
}
