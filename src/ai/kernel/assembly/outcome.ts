import { BOARD_BYTES, Board } from './board';

const FIELD_BYTES: i32 = 16;
export const OUTCOME_BYTES: i32 = FIELD_BYTES + BOARD_BYTES;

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
