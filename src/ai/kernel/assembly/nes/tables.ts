// What the host writes before a search. ../../nes-kernel.ts fills each table in the order of its fields.

export const PIECE_COUNT: i32 = 7;
export const MOST_TURNS: i32 = 4;
/** This limit must equal `MOST_PLIES` in ../../../nes/widths.ts. */
export const MOST_PLIES: i32 = 5;

/** One turn of a piece. Its four cells follow the fields, each as its offsets from the pivot. */
@unmanaged
export class Shape {
  /** How many turns the piece has. */
  turns: i32;
  /** With its pivot in one of these rows, no cell lies above the board. */
  legalRows: i32;

  dx(cell: i32): i32 {
    return load<i32>(changetype<usize>(this) + 8 * cell, 8);
  }

  dy(cell: i32): i32 {
    return load<i32>(changetype<usize>(this) + 8 * cell, 12);
  }
}

const SHAPE_BYTES: i32 = 40;
export const SHAPES: usize = memory.data(PIECE_COUNT * MOST_TURNS * SHAPE_BYTES, 4);

export function shapeOf(piece: i32, turn: i32): Shape {
  return changetype<Shape>(SHAPES + (piece * MOST_TURNS + turn) * SHAPE_BYTES);
}

export const ODDS: usize = memory.data(4 * PIECE_COUNT * PIECE_COUNT, 4);

export function oddsOf(last: i32, next: i32): i64 {
  return load<i32>(ODDS + 4 * (last * PIECE_COUNT + next));
}

@unmanaged
export class Width {
  count: i32;
  margin: i32;
}

export const ONLY_THE_BEST: Width = changetype<Width>(memory.data<i32>([1, 0]));

/** The player's hands, the cost of a top-out, and the `Widths` of ../../../nes/widths.ts, which follow the fields. */
@unmanaged
class Plan {
  framesATap: i32;
  reaction: i32;
  topOutCost: i32;
  plies: i32;
  openingPlies: i32;

  get openingMoves(): Width {
    return this.widthAt(0);
  }

  get replies(): Width {
    return this.widthAt(1);
  }

  /** Gives the width for the lines of so many plies: the firsts, and then each of the pairs. */
  widthAfter(plies: i32): Width {
    return plies === this.plies ? ONLY_THE_BEST : this.widthAt(1 + plies);
  }

  private widthAt(index: i32): Width {
    return changetype<Width>(changetype<usize>(this) + offsetof<Plan>() + index * offsetof<Width>());
  }
}

export const PLAN: usize = memory.data(offsetof<Plan>() + (2 + MOST_PLIES) * offsetof<Width>(), 4);
export const plan: Plan = changetype<Plan>(PLAN);

/** The `Outlook` of ../../../nes/stack.ts. The four clearances follow the fields. */
@unmanaged
class Outlook {
  scareLine: i32;
  stake: i32;

  clearance(taps: i32): i32 {
    return load<i32>(changetype<usize>(this) + 4 * (taps - 1), offsetof<Outlook>());
  }
}

export const OUTLOOK: usize = memory.data(offsetof<Outlook>() + 16, 4);
export const outlook: Outlook = changetype<Outlook>(OUTLOOK);

/** How the game stands once the search has cleared some lines. The costs of clearing none to four more follow the fields. */
@unmanaged
export class Stage {
  linesLeft: i32;
  framesARow: i32;

  clearCost(cleared: i32): i32 {
    return load<i32>(changetype<usize>(this) + 4 * cleared, offsetof<Stage>());
  }
}

const STAGE_BYTES: i32 = offsetof<Stage>() + 20;
export const STAGES: usize = memory.data(4 * MOST_PLIES * STAGE_BYTES, 4);

export function stageAfter(lines: i32): Stage {
  return changetype<Stage>(STAGES + lines * STAGE_BYTES);
}
