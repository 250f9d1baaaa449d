import { Board } from './board';
import { splat } from './lanes';
import { holeyColumns, onlyLane } from './outline';
import { columnHeight, holesIn } from './shapes';

/** A board's holes, to go with its outline. */
@unmanaged
export class Holes {
  counts: v128;
  /** The height of each column's highest hole. */
  tops: v128;
  /** A bit for each row that has one. */
  rows: i32;

  take(board: Board): void {
    let counts = splat(0);
    let tops = counts;
    let rows = 0;
    for (let columns = holeyColumns(board); columns !== 0; columns &= columns - 1) {
      const holes = holesIn(board.column(ctz(columns)));
      const lane = onlyLane(ctz(columns));
      counts = v128.or(counts, v128.and(lane, splat(popcnt(holes))));
      tops = v128.or(tops, v128.and(lane, splat(columnHeight(holes))));
      rows |= holes;
    }
    this.counts = counts;
    this.tops = tops;
    this.rows = rows;
  }
}

export const holes: Holes = changetype<Holes>(memory.data(offsetof<Holes>(), 16));
