import { ORIENTATIONS, PIECES } from '../../game/pieces.js';
import { type Chunk, type ChunkResult, type Engine, MAX_CHUNK, plainEngine } from '../search/engine.js';
import type { Player } from '../search/player.js';
import { PlainPlayfield, type Playfield } from '../search/playfield.js';
import { KERNEL_BASE64 } from './binary.generated.js';
import { type KernelExports, memoryOf } from './exports.js';
import { instantiate } from './instantiate.js';
import { type Kernel, KernelPlayfield } from './kernel-playfield.js';
import { OwnSearch } from './own-search.js';
import { WeightLoader } from './weight-loader.js';

function loadKernel(): Kernel | undefined {
  const exports = instantiate<KernelExports>(KERNEL_BASE64);
  if (!exports) return undefined;
  PIECES.forEach((piece, index) => {
    for (const { columns } of ORIENTATIONS[piece]) exports.addShape(index, ...columns);
  });
  const memory = memoryOf(exports);
  return {
    exports,
    memory,
    ownSearch: new OwnSearch(exports, memory),
    weightLoader: new WeightLoader(exports, memory),
  };
}

function engineOn(kernel: Kernel): Engine {
  return {
    name: 'kernel',
    chunkSize: MAX_CHUNK,
    play({ weights, ownFeatures, board, preview, pieces, hold, lineLimit }: Chunk): ChunkResult {
      const playfield = new KernelPlayfield(kernel, { weights, ownFeatures, rules: { height: board.height, preview } });
      playfield.set(board, hold);
      const played = playfield.play(pieces, Math.min(lineLimit, MAX_CHUNK));
      const [moves, cleared] = [kernel.memory.moves, kernel.memory.cleared].map((all) => all.subarray(0, played));
      return { board: playfield.board, lines: playfield.lines, moves, cleared, hold: playfield.hold };
    },
  };
}

let kernel: Kernel | undefined;
let fastest: Engine | undefined;

/** The WebAssembly SIMD kernel, or the plain search where SIMD is missing. */
export function fastestEngine(): Engine {
  if (!fastest) kernel = loadKernel();
  fastest ??= kernel ? engineOn(kernel) : plainEngine;
  return fastest;
}

/** The player's weights must be canonical. */
export function playfieldFor(player: Player, engine: Engine): Playfield {
  return kernel && engine === fastest ? new KernelPlayfield(kernel, player) : new PlainPlayfield(player, engine);
}
