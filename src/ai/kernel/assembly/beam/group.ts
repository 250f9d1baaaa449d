import { BOARDS_BYTES, Boards } from '../four-boards';
import { Spin } from './moves';
import { Piece } from './shapes';

/** Four children. After their boards, a vector for each of a node's other parts. */
@unmanaged
export class Group {
  moves: v128;
  hands: v128;
  garbages: v128;
  pathCosts: v128;

  get boards(): Boards {
    return changetype<Boards>(changetype<usize>(this) + offsetof<Group>());
  }

  lane(lane: i32): Child {
    return changetype<Child>(changetype<usize>(this) + 4 * lane);
  }
}

/** One lane of a group. */
@unmanaged
export class Child {
  get move(): i32 {
    return load<i32>(changetype<usize>(this), offsetof<Group>('moves'));
  }
  set move(move: i32) {
    store<i32>(changetype<usize>(this), move, offsetof<Group>('moves'));
  }
  get hand(): i32 {
    return load<i32>(changetype<usize>(this), offsetof<Group>('hands'));
  }
  set hand(hand: i32) {
    store<i32>(changetype<usize>(this), hand, offsetof<Group>('hands'));
  }
  get garbage(): i32 {
    return load<i32>(changetype<usize>(this), offsetof<Group>('garbages'));
  }
  set garbage(garbage: i32) {
    store<i32>(changetype<usize>(this), garbage, offsetof<Group>('garbages'));
  }
  get pathCost(): i32 {
    return load<i32>(changetype<usize>(this), offsetof<Group>('pathCosts'));
  }
  set pathCost(cost: i32) {
    store<i32>(changetype<usize>(this), cost, offsetof<Group>('pathCosts'));
  }
}

export const GROUP_BYTES: i32 = offsetof<Group>() + BOARDS_BYTES;

/** Four bits for each part but the row. ../../beam-kernel.ts reads it. */
export function encodeMove(piece: Piece, turns: i32, x: i32, y: i32, spin: Spin): i32 {
  return spin | (piece << 4) | (turns << 8) | (x << 12) | (y << 16);
}

export function spinOf(move: i32): Spin {
  return move & 0xf;
}

export function pieceOf(move: i32): Piece {
  return (move >> 4) & 0xf;
}
