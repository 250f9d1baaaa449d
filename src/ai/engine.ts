import type { Board } from '../game/board.js';
import { MOVES, PIECES } from '../game/pieces.js';
import type { OwnFeatures } from './features.js';
import { rankMoves } from './search.js';
import type { Weights } from './weights.js';

/** The most pieces that an engine plays in one call. Progress and cancellation come between calls. */
export const MAX_CHUNK = 4096;

export interface Chunk {
  /** Canonical. */
  readonly weights: Weights;
  readonly ownFeatures?: OwnFeatures;
  readonly board: Board;
  readonly preview: 0 | 1;
  /** Indices into `PIECES`. The last one is only previewed, not played. */
  readonly pieces: Uint8Array;
  /** Play stops once this many lines have cleared. */
  readonly lineLimit: number;
}

export interface ChunkResult {
  readonly board: Board;
  readonly lines: number;
  /** For each piece played, an index into its `MOVES`. Valid until the engine plays again. */
  readonly moves: Uint8Array;
}

/** Plays a chunk of pieces, and stops early at the line limit or when no move is legal. Keeps no state between calls. */
export interface Engine {
  readonly name: 'kernel' | 'plain';
  readonly chunkSize: number;
  play(chunk: Chunk): ChunkResult;
}

export const plainEngine: Engine = {
  name: 'plain',
  chunkSize: 32,
  play({ weights, ownFeatures, board, preview, pieces, lineLimit }: Chunk): ChunkResult {
    const moves: number[] = [];
    let lines = 0;
    for (let turn = 0; turn < pieces.length - 1 && lines < lineLimit; turn++) {
      const piece = PIECES[pieces[turn]];
      const [best] = rankMoves(weights, board, piece, preview ? PIECES[pieces[turn + 1]] : undefined, ownFeatures);
      if (!best) break;
      moves.push(MOVES[piece].indexOf(best.placement.move));
      lines += best.placement.cleared;
      board = best.placement.board;
    }
    return { board, lines, moves: Uint8Array.from(moves) };
  },
};
