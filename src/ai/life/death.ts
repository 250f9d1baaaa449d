import { type Board, columnHeight, emptyBoard, formatBoard, type Placement, parseBoard } from '../../game/board.js';
import { PIECES, type Piece } from '../../game/pieces.js';
import type { Rules } from '../../game/rules.js';
import { rankMoves } from '../search.js';
import type { Player, Position } from './game-walk.js';
import type { Foothold } from './splitting.js';

/** A real way to lose. Boards are as `formatBoard` draws them. */
export interface Death {
  /** A low stack. */
  readonly board: string;
  /** Played from `board`, such as "TSZO". The last has no legal move; with preview, the piece after it follows. */
  readonly pieces: string;
  readonly lastBoard: string;
}

/** Of the board's height. */
const LOW_STACK = 0.2;

function isLow({ columns, height }: Board): boolean {
  return columns.every((column) => columnHeight(column) <= Math.ceil(LOW_STACK * height));
}

/** Follows a death back to the last low stack. */
export function deathAt(end: Foothold<Position>, { height, preview }: Rules): Death {
  const stretches = [preview ? [end.state.inHand] : []];
  let at: Foothold<Position> | undefined = end;
  do {
    stretches.push([...at.state.played]);
    at = at.parent;
  } while (at && !isLow(at.state.board));
  return {
    board: formatBoard(at?.state.board ?? emptyBoard(height)),
    pieces: stretches
      .reverse()
      .flatMap((stretch) => stretch.map((piece) => PIECES[piece]))
      .join(''),
    lastBoard: formatBoard(end.state.board),
  };
}

/** The moves of a losing sequence, by the plain search. */
export function* replayDeath({ weights, ownFeatures, rules }: Player, death: Death): Generator<Placement> {
  const pieces = [...death.pieces] as Piece[];
  let board = parseBoard(death.board, rules.height);
  for (const [turn, piece] of pieces.entries()) {
    const [best] = rankMoves(weights, board, piece, rules.preview ? pieces[turn + 1] : undefined, ownFeatures);
    if (!best) return;
    board = best.placement.board;
    yield best.placement;
  }
}
