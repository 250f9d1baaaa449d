// The cheapest distinct nodes of one depth, in order. Of equally cheap ones, the first to be offered comes first.
import { WIDTH } from '../four-boards';

/** As MOST_SEARCH_WIDTH in ../../../beam/search.ts. */
const MOST_NODES: i32 = 4096;

/** Any large odd number. Nodes with equal hashes are compared in full. */
const HASH_FACTOR: i32 = 0x2545f491;

/** Its first three vectors are all that decides what can follow. */
@unmanaged
export class Node {
  west: v128;
  middle: v128;
  lastColumns: u64;
  /** These two are the words of standing.ts. */
  hand: i32;
  garbage: i32;
  /** Of the moves that led here. */
  pathCost: i32;
  firstMove: i32;

  get columns(): usize {
    return changetype<usize>(this);
  }

  get east(): v128 {
    return v128.load(changetype<usize>(this), offsetof<Node>('lastColumns'));
  }

  equals(other: Node): bool {
    const west = v128.xor(this.west, other.west);
    return !v128.any_true(v128.or(v128.or(west, v128.xor(this.middle, other.middle)), v128.xor(this.east, other.east)));
  }

  hash(): i32 {
    let hash = this.hand + HASH_FACTOR * this.garbage;
    for (let x = 0; x < WIDTH; x++) hash = hash * HASH_FACTOR + load<i32>(this.columns + 4 * x);
    return hash;
  }
}

export const NODE_BYTES: i32 = 64;
/** One node more than the beam holds, for the next to be offered. A vector may be read from the last on. */
const SLOTS: i32 = MOST_NODES + 4;
/** A cost, and the slot of its node. */
const ENTRY_BYTES: i32 = 8;
const ENTRIES: i32 = 16;
const HASHES: i32 = ENTRIES + SLOTS * ENTRY_BYTES;
const NODES: i32 = HASHES + SLOTS * 4;
export const BEAM_BYTES: i32 = NODES + SLOTS * NODE_BYTES;

@unmanaged
export class Beam {
  width: i32;
  size: i32;
  /** Only a cheaper node can get in. */
  limit: i32;
  spareSlot: i32;

  clear(width: i32): void {
    this.width = width;
    this.size = 0;
    this.limit = i32.MAX_VALUE;
    this.spareSlot = 0;
  }

  nodeAt(rank: i32): Node {
    return this.nodeIn(this.slotAt(rank));
  }

  /** To be filled in, and then offered. */
  get spare(): Node {
    return this.nodeIn(this.spareSlot);
  }

  /** The cost must be under the limit. */
  offerSpare(cost: i32): void {
    const hash = this.spare.hash();
    const twin = this.rankOfTwin(hash);
    if (twin >= 0 && this.costAt(twin) <= cost) return;
    const displaces = twin >= 0 || this.size === this.width;
    let rank = twin >= 0 ? twin : displaces ? this.size - 1 : this.size++;
    const freed = displaces ? this.slotAt(rank) : this.size;
    for (; rank > 0 && this.costAt(rank - 1) > cost; rank--)
      store<u64>(this.entryAt(rank), load<u64>(this.entryAt(rank - 1)));
    store<i32>(this.entryAt(rank), cost);
    store<i32>(this.entryAt(rank), this.spareSlot, 4);
    store<i32>(changetype<usize>(this) + 4 * this.spareSlot, hash, HASHES);
    this.spareSlot = freed;
    if (this.size === this.width) this.limit = this.costAt(this.size - 1);
  }

  /** Of the node that equals the spare one, or −1. The nodes and the spare one fill the slots from 0 to `size`. */
  private rankOfTwin(hash: i32): i32 {
    const wanted = i32x4.splat(hash);
    for (let first = 0; first <= this.size; first += 4) {
      const hashes = v128.load(changetype<usize>(this) + 4 * first, HASHES);
      for (let lanes = i32x4.bitmask(i32x4.eq(hashes, wanted)); lanes !== 0; lanes &= lanes - 1) {
        const slot = first + ctz(lanes);
        if (slot <= this.size && slot !== this.spareSlot && this.nodeIn(slot).equals(this.spare))
          return this.rankOf(slot);
      }
    }
    return -1;
  }

  private rankOf(slot: i32): i32 {
    let rank = 0;
    while (this.slotAt(rank) !== slot) rank++;
    return rank;
  }

  private entryAt(rank: i32): usize {
    return changetype<usize>(this) + ENTRIES + ENTRY_BYTES * rank;
  }

  private costAt(rank: i32): i32 {
    return load<i32>(this.entryAt(rank));
  }

  private slotAt(rank: i32): i32 {
    return load<i32>(this.entryAt(rank), 4);
  }

  private nodeIn(slot: i32): Node {
    return changetype<Node>(changetype<usize>(this) + NODES + NODE_BYTES * slot);
  }
}
