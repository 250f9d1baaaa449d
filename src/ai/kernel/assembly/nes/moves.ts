// The moves of game/nes/moves.ts. That file goes frame by frame, and this one takes all the rows of a column at once.
import { WIDTH } from '../four-boards';
import { fits, fitting, HEIGHT, landingRow, PLACES_BYTES, Places } from './places';
import { plan, shapeOf } from './tables';

export const SPAWN_X: i32 = 5;
const SPAWN_Y: i32 = HEIGHT - 1;
export const NO_DEADLINE: i32 = 1 << 20;

/** These describe the piece that falls, and the frame of its first tap. */
let turns: i32 = 0;
let framesARow: i32 = 0;
let firstFrame: i32 = 0;

/** The row of the pivot at each tap. A direct move has at most nine taps, and a tuck may follow. */
const TAP_ROWS: usize = memory.data(4 * WIDTH, 4);
/** The latest direct moves end in these places. */
export const direct: Places = changetype<Places>(memory.data(PLACES_BYTES, 16));
/** This table holds a count, not a mask: how many taps the direct move to each turn and column takes. */
const taps: Places = changetype<Places>(memory.data(PLACES_BYTES, 16));

export function rowAt(frame: i32): i32 {
  return SPAWN_Y - frame / framesARow;
}

/** Gives the frame from which the hands are free after the latest direct move to this turn and column. */
export function freeFrom(turn: i32, x: i32): i32 {
  return firstFrame + taps.rows(turn, x) * plan.framesATap;
}

export function canSpawn(): bool {
  return fits(0, SPAWN_X, SPAWN_Y);
}

let timingOfTapRows: i32 = -1;

function noteTiming(piece: i32, gravity: i32, frame: i32): void {
  turns = shapeOf(piece, 0).turns;
  framesARow = gravity;
  firstFrame = frame;
  const timing = (frame << 12) | (gravity << 4) | plan.framesATap;
  if (timing === timingOfTapRows) return;
  timingOfTapRows = timing;
  for (let tap = 0; tap < WIDTH; tap++) store<i32>(TAP_ROWS + 4 * tap, rowAt(frame + tap * plan.framesATap));
}

function rowAtTap(tap: i32): i32 {
  return load<i32>(TAP_ROWS + 4 * tap);
}

/** Notes a direct move of so many taps, and returns whether the piece is still falling at the next tap. */
function arrive(turn: i32, x: i32, y: i32, count: i32): bool {
  const landing = landingRow(turn, x, y);
  direct.setRows(turn, x, 1 << landing);
  taps.setRows(turn, x, count);
  return rowAtTap(count) >= landing;
}

/** Shifts one way at every tap from this one on. */
function slide(turn: i32, from: i32, shift: i32, firstTap: i32): void {
  for (let tap = firstTap, x = from + shift; ; tap++, x += shift) {
    const y = rowAtTap(tap);
    if (!fits(turn, x, y) || !arrive(turn, x, y, tap + 1)) return;
  }
}

/** Turns at this tap, and shifts too unless `shift` is 0. Returns whether another tap can follow. */
function spin(turn: i32, x: i32, shift: i32, way: i32, tap: i32): bool {
  const y = rowAtTap(tap);
  const turned = (turn + way) & (turns - 1);
  if (!fits(turn, x + shift, y) || !fits(turned, x + shift, y) || !arrive(turned, x + shift, y, tap + 1)) return false;
  if (shift !== 0) slide(turned, x + shift, shift, tap + 1);
  return true;
}

/** Fills `direct` for a piece that is falling in this turn and column at that frame. */
export function findDirectMoves(piece: i32, gravity: i32, turn: i32, x: i32, frame: i32): void {
  noteTiming(piece, gravity, frame);
  direct.clear();
  arrive(turn, x, rowAtTap(0), 0);
  slide(turn, x, -1, 0);
  slide(turn, x, 1, 0);
  if (turns === 1) return;
  for (let shift = -1; shift <= 1; shift++) {
    const canGoOn = spin(turn, x, shift, 1, 0);
    if (turns === 2) continue;
    spin(turn, x, shift, -1, 0);
    if (!canGoOn) continue;
    spin((turn + 1) & 3, x + shift, 0, 1, 1);
    if (shift !== 0) spin((turn + 1) & 3, x + shift, shift, 1, 1);
  }
}

/** Gives a mask of the rows from `high` down to `low`. */
function rowsBetween(high: i32, low: i32): i32 {
  return high < 0 ? 0 : ((2 << high) - 1) & (-1 << max(low, 0));
}

/**
 * These tables hold the rows in which a tuck can start after each number of taps.
 * The first is for the last frame in a row, after which the piece falls, and the second for any earlier frame.
 */
const LAST_FRAME_ROWS: usize = memory.data(4 * WIDTH, 4);
const EARLY_FRAME_ROWS: usize = memory.data(4 * WIDTH, 4);
let timingOfTuckRows: i32 = -1;
let deadlineOfTuckRows: i32 = -1;

function noteTuckRows(deadline: i32): void {
  if (timingOfTuckRows === timingOfTapRows && deadlineOfTuckRows === deadline) return;
  timingOfTuckRows = timingOfTapRows;
  deadlineOfTuckRows = deadline;
  for (let count = 0; count < WIDTH; count++) {
    const frame = firstFrame + count * plan.framesATap;
    const hasEarlyFrames = framesARow > 1 && frame < deadline;
    store<i32>(LAST_FRAME_ROWS + 4 * count, rowsBetween(rowAt(frame), rowAt(deadline) + 1));
    store<i32>(EARLY_FRAME_ROWS + 4 * count, hasEarlyFrames ? rowsBetween(rowAt(frame + 1), rowAt(deadline - 1)) : 0);
  }
}

/** Of the rows in that table, gives those through which the direct move to this turn and column falls. */
function tuckRows(table: usize, turn: i32, x: i32): i32 {
  return load<i32>(table + 4 * taps.rows(turn, x)) & -direct.rows(turn, x);
}

function startRows(turn: i32, x: i32): i32 {
  return tuckRows(LAST_FRAME_ROWS, turn, x) | tuckRows(EARLY_FRAME_ROWS, turn, x);
}

/** Gives the rows in which a shift and a turn, in one frame or two, lead from one turn and column to another. */
function spinTuckRows(fromTurn: i32, fromX: i32, turn: i32, x: i32): i32 {
  const shifted = fitting.rows(fromTurn, x);
  const turned = fitting.rows(turn, fromX);
  const canFall = (shifted & (shifted << 1)) | (turned & (turned << 1));
  return (
    (startRows(fromTurn, fromX) & shifted) |
    (tuckRows(EARLY_FRAME_ROWS, fromTurn, fromX) & turned) |
    ((tuckRows(LAST_FRAME_ROWS, fromTurn, fromX) & canFall) >> 1)
  );
}

/** Gives the rows in which any tuck leads to this turn and column. */
function arrivalRows(turn: i32, x: i32): i32 {
  let rows = startRows(turn, x - 1) | startRows(turn, x + 1);
  for (let way = 1; way < turns; way += 2) {
    const from = (turn + way) & (turns - 1);
    rows |= startRows(from, x) | spinTuckRows(from, x - 1, turn, x) | spinTuckRows(from, x + 1, turn, x);
  }
  return rows & fitting.rows(turn, x);
}

/** Adds the places that no direct move reaches, but a tuck does that starts before the frame `deadline`. */
export function addTucks(places: Places, deadline: i32): void {
  for (let turn = 0; turn < turns; turn++)
    for (let first = -1; first < WIDTH; first += 4) {
      const rows = fitting.fourColumns(turn, first);
      const unreached = v128.andnot(v128.andnot(rows, i32x4.shl(rows, 1)), direct.fourColumns(turn, first));
      for (let lanes = i32x4.bitmask(i32x4.neg(unreached)); lanes !== 0; lanes &= lanes - 1) {
        const x = first + ctz(lanes);
        noteTuckRows(deadline);
        for (let left = arrivalRows(turn, x); left !== 0; ) {
          const landing = landingRow(turn, x, 31 - clz(left));
          if (direct.rows(turn, x) !== 1 << landing) places.add(turn, x, landing);
          left &= (1 << landing) - 1;
        }
      }
    }
}

/** Fills `places` with every move of a piece that is falling in this turn and column at that frame. */
export function findMoves(places: Places, piece: i32, gravity: i32, turn: i32, x: i32, frame: i32): void {
  findDirectMoves(piece, gravity, turn, x, frame);
  places.copy(direct);
  addTucks(places, NO_DEADLINE);
}
