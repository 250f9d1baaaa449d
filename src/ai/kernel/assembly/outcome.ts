// Every move with its board and its cost, for a host that adds costs of its own.
import { BOARD_BYTES, Board } from './board';
import { doubledBoardCost, doubledMoveCost } from './costs';
import { landingRows, legalLanes } from './landing';
import { heightsOf } from './outline';
import { Piece } from './shapes';

const FIELD_BYTES: i32 = 16;
export const OUTCOME_BYTES: i32 = FIELD_BYTES + BOARD_BYTES;
const LANDING_ROWS: usize = memory.data(16, 16);

/** A move, and after these fields the board that it leaves. ../own-search.ts reads this layout. */
@unmanaged
export class Outcome {
  move: i32;
  cleared: i32;
  /** Both doubled: of the move alone, and with its board. */
  moveCost: i32;
  cost: i32;

  get board(): Board {
    return changetype<Board>(changetype<usize>(this) + FIELD_BYTES);
  }

  plus(count: i32): Outcome {
    return changetype<Outcome>(changetype<usize>(this) + count * OUTCOME_BYTES);
  }
}

/** Returns how many moves are legal. */
export function listOutcomes(board: Board, piece: Piece, first: Outcome): i32 {
  const heights = heightsOf(board);
  let count = 0;
  for (let shape = piece.first; shape !== piece.end; shape = shape.next) {
    const rows = landingRows(heights, shape);
    v128.store(LANDING_ROWS, rows);
    for (let columns = i8x16.bitmask(legalLanes(shape, rows)); columns !== 0; columns &= columns - 1) {
      const x = ctz(columns);
      const y = <i32>load<u8>(LANDING_ROWS + x);
      const outcome = first.plus(count++);
      const fullRows = outcome.board.place(board, shape, x, y);
      outcome.board.westWall = board.westWall;
      outcome.move = shape.firstMove + x;
      outcome.cleared = popcnt(fullRows);
      outcome.moveCost = doubledMoveCost(shape, y, fullRows);
      outcome.cost = outcome.moveCost + doubledBoardCost(outcome.board);
    }
  }
  return count;
}
