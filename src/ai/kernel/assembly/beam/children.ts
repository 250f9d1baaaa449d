// Plays every move from a node, and offers what they lead to, judged four at a time, to the next beam.

import { heightOf, isZero, LANES, SEEN_ROWS, splat, WIDTH } from '../four-boards';
import { Beam, Node } from './beam';
import { boardCost } from './board-cost';
import { encodeMove, GROUP_BYTES, Group } from './group';
import { moveCost, noteClear } from './move-cost';
import {
  corneredRows,
  corneredSpinsAt,
  enclosedRows,
  flood,
  immobileSpinsAt,
  isUnderSky,
  restingRows,
  Spin,
  setBoard,
} from './moves';
import { rules } from './rules';
import { Piece, shapeOf, TURNS } from './shapes';
import { Garbage, garbageAfter, Hand, packed, partOf, partsOf } from './standing';

const VISIBLE_ROWS: i32 = (1 << 20) - 1;
/** Two pieces, in four turns and ten columns, at every second row, with up to three spins. */
const MOST_CHILDREN: i32 = 2 * 4 * 10 * (SEEN_ROWS / 2) * 3;
export let boardsJudged: f64 = 0;

const GROUPS: usize = memory.data((MOST_CHILDREN / LANES) * GROUP_BYTES, 16);
let children: i32 = 0;
/** The garbage after any move from the present parent that clears nothing. */
let quietGarbage: i32 = 0;
/** Vectors whose lanes are read one at a time. */
const FULL_ROWS: usize = memory.data(16, 16);
const COSTS: usize = memory.data(16, 16);

function groupOf(child: i32): Group {
  return changetype<Group>(GROUPS + (child >> 2) * GROUP_BYTES);
}

/** As a move that clears nothing. */
function addChild(parent: Node, piece: Piece, hand: i32, turns: i32, x: i32, y: i32, spin: Spin): void {
  const group = groupOf(children);
  const lane = children++ & (LANES - 1);
  if (lane === 0) {
    for (let column = 0; column < WIDTH; column++)
      group.boards.setColumn(column, v128.load32_splat(parent.columns + 4 * column));
    group.garbages = splat(quietGarbage);
  }
  const shape = shapeOf(piece, turns);
  group.boards.addCells(lane, x, shape.column(0) << y);
  group.boards.addCells(lane, x + 1, shape.column(1) << y);
  group.boards.addCells(lane, x + 2, shape.column(2) << y);
  if (shape.width > 3) group.boards.addCells(lane, x + 3, shape.column(3) << y);
  const child = group.lane(lane);
  child.move = encodeMove(piece, turns, x, y, spin);
  child.hand = hand;
  child.pathCost = parent.pathCost + moveCost(piece, y, isUnderSky(turns, x, y));
}

/** In the order of their places, and then of their spins. */
function addChildren(parent: Node, piece: Piece, hold: Piece): void {
  const hand = packed(hold, 0, partOf(parent.hand, Hand.Streak));
  const hasImmobileSpins = rules.immobileSpin !== Spin.None;
  flood(piece);
  for (let turns = 0; turns < TURNS && shapeOf(piece, turns).look === turns; turns++) {
    const shape = shapeOf(piece, turns);
    const safeRows = ((2 << (SEEN_ROWS - shape.height)) - 1) & (rules.lockOut ? VISIBLE_ROWS : -1);
    for (let x = 0; x <= WIDTH - shape.width; x++) {
      const cornered = piece === Piece.T ? corneredRows(turns, x) : 0;
      const enclosed = hasImmobileSpins ? enclosedRows(turns, x) : 0;
      for (let rows = restingRows(piece, turns, x) & safeRows; rows !== 0; rows &= rows - 1) {
        const y = ctz(rows);
        let spins = 1 << Spin.None;
        if ((cornered >> y) & 1) spins = corneredSpinsAt(turns, x, y);
        else if ((enclosed >> y) & 1) spins = immobileSpinsAt(piece, turns, x, y);
        for (; spins !== 0; spins &= spins - 1) addChild(parent, piece, hand, turns, x, y, ctz(spins));
      }
    }
  }
}

function clearLines(group: Group, parent: Node): void {
  const boards = group.boards;
  const full = boards.fullRows();
  if (!v128.any_true(full)) return;
  boards.removeRows(full);
  let used = splat(0);
  for (let x = 0; x < WIDTH; x++) used = v128.or(used, boards.column(x));
  const perfect = i32x4.bitmask(isZero(used));
  v128.store(FULL_ROWS, full);
  for (let lanes = i32x4.bitmask(i32x4.ne(full, splat(0))); lanes !== 0; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    noteClear(group.lane(lane), parent, load<i32>(FULL_ROWS + 4 * lane), ((perfect >> lane) & 1) !== 0);
  }
}

function offer(group: Group, lane: i32, cost: i32, firstMove: i32, beam: Beam): void {
  const node = beam.spare;
  const child = group.lane(lane);
  for (let x = 0; x < WIDTH; x++) store<i32>(node.columns + 4 * x, group.boards.columnIn(lane, x));
  node.hand = child.hand;
  node.garbage = child.garbage;
  node.pathCost = child.pathCost;
  node.firstMove = firstMove < 0 ? child.move : firstMove;
  beam.offerSpare(cost);
}

/** The lanes for which `isBlockedOut` of the plain search holds. */
function blockedOut(group: Group): v128 {
  const boards = group.boards;
  const risen = partsOf(group.garbages, Garbage.Risen);
  const middle = v128.or(v128.or(boards.column(3), boards.column(4)), v128.or(boards.column(5), boards.column(6)));
  const lanes = i32x4.gt_s(i32x4.add(heightOf(middle), risen), splat(rules.highestSpawnRow));
  const fatal = rules.blockOut ? lanes : v128.andnot(lanes, isZero(risen));
  return rules.clutch ? v128.and(fatal, isZero(partsOf(group.hands, Hand.Combo))) : fatal;
}

export function expand(parent: Node, dealt: Piece, beam: Beam): void {
  const hold = partOf(parent.hand, Hand.Hold);
  children = 0;
  quietGarbage = garbageAfter(parent.garbage, 0, false, 0);
  setBoard(parent.columns, partOf(parent.hand, Hand.Combo) > 0);
  addChildren(parent, dealt, hold);
  if (hold !== dealt) addChildren(parent, hold, dealt);
  boardsJudged += children;
  for (let first = 0; first < children; first += LANES) {
    const group = groupOf(first);
    clearLines(group, parent);
    const costs = i32x4.add(group.pathCosts, boardCost(group));
    const cheap = i32x4.lt_s(costs, splat(beam.limit));
    if (!v128.any_true(cheap)) continue;
    v128.store(COSTS, costs);
    const used = (1 << min(LANES, children - first)) - 1;
    for (let lanes = i32x4.bitmask(v128.andnot(cheap, blockedOut(group))) & used; lanes !== 0; lanes &= lanes - 1) {
      const lane = ctz(lanes);
      const cost = load<i32>(COSTS + 4 * lane);
      if (cost < beam.limit) offer(group, lane, cost, parent.firstMove, beam);
    }
  }
}
