// The `Line` of ../../../nes/search.ts, and a list that keeps the cheapest few.
import { WIDTH } from '../four-boards';
import { Width } from './tables';

/** The columns come first, and the fields after them fill a line up to four vectors. */
export const LINE_BYTES: i32 = 64;
const FIELDS: i32 = 4 * WIDTH;

@unmanaged
export class Line {
  get columns(): usize {
    return changetype<usize>(this) - FIELDS;
  }

  first: i32;
  /** The lines that have been cleared since the search began. */
  lines: i32;
  pathCost: i32;
  cost: i32;
  isOver: bool;

  copy(other: Line): void {
    for (let at = 0; at < LINE_BYTES; at += 16) v128.store(this.columns + at, v128.load(other.columns + at));
  }
}

export function lineAt(address: usize): Line {
  return changetype<Line>(address + FIELDS);
}

/** No width of ../../../nes/widths.ts is larger. */
export const MOST_KEPT: i32 = 63;
export const SHORTLIST_BYTES: i32 = (MOST_KEPT + 1) * LINE_BYTES;

/** The cheapest lines so far, in order. Of equal lines, the earlier comes first. */
@unmanaged
export class Shortlist {
  size: i32;
  width: Width;

  at(rank: i32): Line {
    return lineAt(changetype<usize>(this) + (rank + 1) * LINE_BYTES);
  }

  clear(width: Width): Shortlist {
    this.size = 0;
    this.width = width;
    return this;
  }

  admits(cost: i32): bool {
    if (this.size === this.width.count) return cost < this.at(this.size - 1).cost;
    return this.size === 0 || cost <= this.at(0).cost + this.width.margin;
  }

  /** Makes room for a line that the list admits, and returns it for the caller to fill. */
  insert(cost: i32): Line {
    while (this.size > 0 && this.at(this.size - 1).cost > cost + this.width.margin) this.size--;
    this.size = min(this.size + 1, this.width.count);
    let rank = this.size - 1;
    for (; rank > 0 && this.at(rank - 1).cost > cost; rank--) this.at(rank).copy(this.at(rank - 1));
    return this.at(rank);
  }

  /** Offers a copy of the line, at another cost. */
  offer(line: Line, cost: i32, isOver: bool): void {
    if (!this.admits(cost)) return;
    const copy = this.insert(cost);
    copy.copy(line);
    copy.cost = cost;
    copy.isOver = isOver;
  }
}
