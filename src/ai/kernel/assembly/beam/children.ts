// Plays every move from a node, and offers what they lead to, judged four at a time, to the next beam.
import { Beam, Node } from './beam';
import { boardCost } from './board-cost';
import { encodeMove, GROUP_BYTES, Group } from './group';
import { countBits, isZero, LANES, splat, WIDTH } from './lanes';
import { moveCost, noteClear } from './move-cost';
import { corneredRows, flood, isUnderSky, restingRows, Spin, setBoard, spinsAt } from './moves';
import { Piece, shapeOf, TURNS } from './shapes';

const VISIBLE_ROWS: i32 = (1 << 20) - 1;
/** Two pieces, in four turns and ten columns, at every second of twenty rows, and a T with three spins. */
const MOST_CHILDREN: i32 = 4 * 10 * 10 * (1 + 3);
export let boardsJudged: f64 = 0;

const GROUPS: usize = memory.data((MOST_CHILDREN / LANES) * GROUP_BYTES, 16);
let children: i32 = 0;
/** Vectors whose lanes are read one at a time. */
const LINES: usize = memory.data(16, 16);
const COSTS: usize = memory.data(16, 16);

function groupOf(child: i32): Group {
  return changetype<Group>(GROUPS + (child >> 2) * GROUP_BYTES);
}

/** As a move that clears nothing. */
function addChild(parent: Node, piece: Piece, hold: Piece, turns: i32, x: i32, y: i32, spin: Spin): void {
  const group = groupOf(children);
  const lane = children++ & (LANES - 1);
  if (lane === 0) {
    for (let column = 0; column < WIDTH; column++)
      group.boards.setColumn(column, v128.load32_splat(parent.columns + 4 * column));
    group.streaks = splat(parent.streak & 1);
  }
  const shape = shapeOf(piece, turns);
  group.boards.addCells(lane, x, shape.column(0) << y);
  group.boards.addCells(lane, x + 1, shape.column(1) << y);
  group.boards.addCells(lane, x + 2, shape.column(2) << y);
  if (shape.width > 3) group.boards.addCells(lane, x + 3, shape.column(3) << y);
  const child = group.lane(lane);
  child.move = encodeMove(piece, turns, x, y, spin);
  child.hold = hold;
  child.pathCost = parent.pathCost + moveCost(piece, y, isUnderSky(turns, x, y));
}

/** In the order of their places, and then of their spins. */
function addChildren(parent: Node, piece: Piece, hold: Piece): void {
  flood(piece);
  for (let turns = 0; turns < TURNS && shapeOf(piece, turns).look === turns; turns++) {
    for (let x = 0; x <= WIDTH - shapeOf(piece, turns).width; x++) {
      const cornered = piece === Piece.T ? corneredRows(turns, x) : 0;
      for (let rows = restingRows(piece, turns, x) & VISIBLE_ROWS; rows !== 0; rows &= rows - 1) {
        const y = ctz(rows);
        let spins = (cornered >> y) & 1 ? spinsAt(turns, x, y) : 1 << Spin.None;
        for (; spins !== 0; spins &= spins - 1) addChild(parent, piece, hold, turns, x, y, ctz(spins));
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
  v128.store(LINES, countBits(full));
  for (let lanes = i32x4.bitmask(i32x4.ne(full, splat(0))); lanes !== 0; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    noteClear(group.lane(lane), parent, load<i32>(LINES + 4 * lane), ((perfect >> lane) & 1) !== 0);
  }
}

function offer(group: Group, lane: i32, cost: i32, firstMove: i32, beam: Beam): void {
  const node = beam.spare;
  const child = group.lane(lane);
  for (let x = 0; x < WIDTH; x++) store<i32>(node.columns + 4 * x, group.boards.columnIn(lane, x));
  node.hold = child.hold;
  node.streak = child.streak;
  node.pathCost = child.pathCost;
  node.firstMove = firstMove < 0 ? child.move : firstMove;
  beam.offerSpare(cost);
}

export function expand(parent: Node, dealt: Piece, beam: Beam): void {
  children = 0;
  setBoard(parent.columns);
  addChildren(parent, dealt, parent.hold);
  if (parent.hold !== dealt) addChildren(parent, parent.hold, dealt);
  boardsJudged += children;
  for (let first = 0; first < children; first += LANES) {
    const group = groupOf(first);
    clearLines(group, parent);
    const costs = i32x4.add(group.pathCosts, boardCost(group.boards, group.combos));
    if (!v128.any_true(i32x4.lt_s(costs, splat(beam.limit)))) continue;
    v128.store(COSTS, costs);
    for (let lane = 0; lane < min(LANES, children - first); lane++) {
      const cost = load<i32>(COSTS + 4 * lane);
      if (cost < beam.limit) offer(group, lane, cost, parent.firstMove, beam);
    }
  }
}
