// Places a piece in every way, and judges the boards eight at a time.
import { BOARDS_BYTES, Boards, countBits, LANES, splat, WIDTH } from '../four-boards';
import { Line, Shortlist } from './lines';
import { HEIGHT, moveOf, Places } from './places';
import { storeStackCosts } from './stack-cost';
import { STACKS } from './stacks';
import { MOST_TURNS, shapeOf, stageAfter } from './tables';

export const NO_MOVE: i32 = -1;
/** A piece can rest in at most every second row of a column. */
const MOST_CHILDREN: i32 = (MOST_TURNS * WIDTH * HEIGHT) / 2;

export let boardsJudged: f64 = 0;

const BOARDS: usize = memory.data((MOST_CHILDREN / LANES) * BOARDS_BYTES, 16);
const MOVES: usize = memory.data(4 * MOST_CHILDREN, 16);
const CLEARED: usize = memory.data(4 * MOST_CHILDREN, 16);
/** Each child's cost, without what the clears before its move have cost. */
const COSTS: usize = memory.data(4 * MOST_CHILDREN, 16);

function boardsOf(child: i32): Boards {
  return changetype<Boards>(BOARDS + (child >> 2) * BOARDS_BYTES);
}

/** Returns how many children there are. A move that locks a cell above the board has none. */
function placeAll(parent: Line, piece: i32, places: Places): i32 {
  let count = 0;
  for (let turn = 0; turn < shapeOf(piece, 0).turns; turn++) {
    const shape = shapeOf(piece, turn);
    for (let x = 0; x < WIDTH; x++)
      for (let rows = places.rows(turn, x) & shape.legalRows; rows !== 0; rows &= rows - 1) {
        const boards = boardsOf(count);
        const lane = count & (LANES - 1);
        const y = ctz(rows);
        if (lane === 0)
          for (let each = 0; each < WIDTH; each++) boards.setColumn(each, v128.load32_splat(parent.columns + 4 * each));
        for (let cell = 0; cell < 4; cell++) boards.addCells(lane, x + shape.dx(cell), 1 << (y + shape.dy(cell)));
        store<i32>(MOVES + 4 * count++, moveOf(turn, x, y));
      }
  }
  return count;
}

/** Clears the full rows of four children, and returns whether there were any. */
function clearRows(first: i32): bool {
  const boards = boardsOf(first);
  const fullRows = boards.fullRows();
  const clears = v128.any_true(fullRows);
  if (clears) boards.removeRows(fullRows);
  v128.store(CLEARED + 4 * first, clears ? countBits(fullRows) : splat(0));
  return clears;
}

function judgeAll(parent: Line, piece: i32, places: Places): i32 {
  const count = placeAll(parent, piece, places);
  const stage = stageAfter(parent.lines);
  for (let first = 0; first < count; first += STACKS) {
    const firstClears = clearRows(first);
    const secondClears = first + LANES < count && clearRows(first + LANES);
    storeStackCosts(boardsOf(first), boardsOf(first + LANES), COSTS + 4 * first);
    if (firstClears || secondClears)
      for (let at = 4 * first; at < 4 * min(first + STACKS, count); at += 4)
        store<i32>(COSTS + at, load<i32>(COSTS + at) + stage.clearCost(load<i32>(CLEARED + at)));
  }
  boardsJudged += count;
  return count;
}

export function leastCost(parent: Line, piece: i32, places: Places): i32 {
  const count = judgeAll(parent, piece, places);
  let least = i32.MAX_VALUE;
  for (let child = 0; child < count; child++) least = min(least, load<i32>(COSTS + 4 * child));
  return parent.pathCost + least;
}

export function offerChildren(list: Shortlist, parent: Line, piece: i32, places: Places): void {
  const count = judgeAll(parent, piece, places);
  const stage = stageAfter(parent.lines);
  for (let child = 0; child < count; child++) {
    const cost = parent.pathCost + load<i32>(COSTS + 4 * child);
    if (!list.admits(cost)) continue;
    const line = list.insert(cost);
    const cleared = load<i32>(CLEARED + 4 * child);
    for (let x = 0; x < WIDTH; x++) store<i32>(line.columns + 4 * x, boardsOf(child).columnIn(child & (LANES - 1), x));
    line.first = parent.first === NO_MOVE ? load<i32>(MOVES + 4 * child) : parent.first;
    line.lines = parent.lines + cleared;
    line.pathCost = parent.pathCost + stage.clearCost(cleared);
    line.cost = cost;
    line.isOver = cleared >= stage.linesLeft;
  }
}
