import { ORIENTATIONS, PIECES } from '../../game/pieces.js';
import { WIDTH } from '../../game/rules.js';
import { type Chunk, type ChunkResult, type Engine, MAX_CHUNK, plainEngine } from '../engine.js';
import { FEATURES } from '../features.js';
import { ownCostOf } from '../own-features.js';
import { type Weights, weightVector } from '../weights.js';
import { KERNEL_BASE64 } from './binary.generated.js';
import type { KernelExports } from './exports.js';
import { OwnSearch } from './own-search.js';

function loadKernel(): Engine | undefined {
  const binary = Uint8Array.from(atob(KERNEL_BASE64), (char) => char.charCodeAt(0));
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(binary)) return undefined;

  const kernel = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as unknown as KernelExports;
  PIECES.forEach((piece, index) => {
    for (const { columns } of ORIENTATIONS[piece]) kernel.addShape(index, ...columns);
  });
  const { buffer } = kernel.memory;
  const weights = new Int32Array(buffer, kernel.WEIGHTS.value, FEATURES.length);
  const columns = new Int32Array(buffer, kernel.COLUMNS.value, WIDTH);
  const pieces = new Uint8Array(buffer, kernel.PIECES.value, MAX_CHUNK + 1);
  const moves = new Uint8Array(buffer, kernel.MOVES.value, MAX_CHUNK);
  const lines = new Int32Array(buffer, kernel.LINES.value, 1);
  let playedMoves = moves;
  let loaded: Weights | undefined;
  const ownSearch = new OwnSearch(kernel);

  // A climb plays three pieces a call, so a call reuses what it can.
  return {
    name: 'kernel',
    chunkSize: MAX_CHUNK,
    play(chunk: Chunk): ChunkResult {
      const { height } = chunk.board;
      if (chunk.weights !== loaded) {
        weights.set(weightVector(chunk.weights));
        loaded = Object.isFrozen(chunk.weights) ? chunk.weights : undefined;
      }
      for (let x = 0; x < WIDTH; x++) columns[x] = chunk.board.columns[x];
      pieces.set(chunk.pieces);
      const lineLimit = Math.min(chunk.lineLimit, MAX_CHUNK);
      const ownCost = chunk.ownFeatures && ownCostOf(chunk.weights, chunk.ownFeatures, height);
      const played = ownCost
        ? ownSearch.play(chunk, ownCost, { columns, moves, lines })
        : kernel.play(height, chunk.preview, chunk.pieces.length - 1, lineLimit);
      const after = chunk.board.columns.map((_, x) => columns[x]);
      if (playedMoves.length !== played) playedMoves = moves.subarray(0, played);
      return { board: { height, columns: after }, lines: lines[0], moves: playedMoves };
    },
  };
}

let fastest: Engine | undefined;

/** The WebAssembly SIMD kernel, or the plain search where SIMD is missing. */
export function fastestEngine(): Engine {
  fastest ??= loadKernel() ?? plainEngine;
  return fastest;
}
