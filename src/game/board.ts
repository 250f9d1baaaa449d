import { InputError } from './errors.js';
import { type Cell, MOVES, type Move, type Piece } from './pieces.js';
import { WIDTH } from './rules.js';

export interface Board {
  readonly height: number;
  /** One bit mask for each column, with bit 0 as the bottom row. */
  readonly columns: readonly number[];
}

/** A move, and what it did. */
export interface Placement {
  readonly move: Move;
  /** The row in which the piece's lowest cell came to rest. */
  readonly y: number;
  /** A bit for each row that the piece completed. */
  readonly fullRows: number;
  readonly cleared: number;
  /** The board after lines cleared. */
  readonly board: Board;
}

export function emptyBoard(height: number): Board {
  return { height, columns: new Array(WIDTH).fill(0) };
}

export function columnHeight(column: number): number {
  return 32 - Math.clz32(column);
}

export function countBits(mask: number): number {
  const pairs = mask - ((mask >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function isFilled(board: Board, x: number, y: number): boolean {
  return ((board.columns[x] >> y) & 1) === 1;
}

export function withoutRows(column: number, rows: number): number {
  if (rows === 0) return column;
  const below = (1 << (columnHeight(rows) - 1)) - 1;
  return withoutRows((column & below) | ((column >> 1) & ~below), rows & below);
}

/** Drops a piece. The move is illegal, and the result undefined, if it sticks out of the top before lines clear. */
export function place(board: Board, move: Move): Placement | undefined {
  const { orientation, x } = move;
  let y = 0;
  for (const [dx, dy] of orientation.cells) y = Math.max(y, columnHeight(board.columns[x + dx]) - dy);
  if (y + orientation.height > board.height) return undefined;

  const columns = [...board.columns];
  for (const [dx, dy] of orientation.cells) columns[x + dx] |= 1 << (y + dy);
  const fullRows = columns.reduce((rows, column) => rows & column);
  const left = fullRows === 0 ? columns : columns.map((column) => withoutRows(column, fullRows));
  return { move, y, fullRows, cleared: countBits(fullRows), board: { height: board.height, columns: left } };
}

/** Every legal move of a piece, in the order that breaks ties. */
export function placements(board: Board, piece: Piece): Placement[] {
  return MOVES[piece].map((move) => place(board, move)).filter((placement) => placement !== undefined);
}

/** The piece's cells as they lay before lines cleared. */
export function placedCells({ move, y }: Placement): Cell[] {
  return move.orientation.cells.map(([dx, dy]) => [move.x + dx, y + dy]);
}

/** Reads a drawing of `#` and `.`, top row first. Rows that are left out at the top are empty. */
export function parseBoard(drawing: string, height: number): Board {
  const rows = drawing.split(/\s+/).filter(Boolean).reverse();
  const wrong = rows.find((row) => row.length !== WIDTH || /[^#.]/.test(row));
  if (wrong) throw new InputError(`a row is ${WIDTH} characters, each "#" or ".", not "${wrong}"`);
  if (rows.length > height) throw new InputError(`${rows.length} rows do not fit a board of height ${height}`);
  if (rows.some((row) => !row.includes('.'))) throw new InputError('a full row would have cleared; leave it out');
  const columnAt = (x: number): number => rows.reduce((mask, row, y) => mask | (Number(row[x] === '#') << y), 0);
  return { height, columns: Array.from({ length: WIDTH }, (_, x) => columnAt(x)) };
}

export function formatBoard(board: Board): string {
  const rowAt = (y: number): string => board.columns.map((_, x) => (isFilled(board, x, y) ? '#' : '.')).join('');
  return Array.from({ length: board.height }, (_, fromTop) => rowAt(board.height - 1 - fromTop)).join('\n');
}
