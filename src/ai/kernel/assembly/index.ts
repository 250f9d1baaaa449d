// The kernel's entry: plays a chunk of pieces on the board that the host has written to COLUMNS.
import { BOARD_BYTES, Board } from './board';
import { prepareFeatures } from './features';
import { choosePair, chooseSingle, listOutcomes, prepareGeneralSearch } from './general-search';
import { OUTCOME_BYTES, Outcome } from './outcome';
import { pieceAt } from './shapes';
import { Choice, Feature, MAX_MOVES, NO_MOVE, prepareState, weighsAny } from './state';
import { prepareSurface } from './surface';
import { chooseBySurface } from './surface-search';

export { addShape } from './shapes';
export { WEIGHTS } from './state';

/** As MAX_CHUNK in ../../engine.ts. */
const MAX_CHUNK: i32 = 4096;
const BOARD: usize = memory.data(BOARD_BYTES, 16);
const board: Board = changetype<Board>(BOARD);
const choice: Choice = changetype<Choice>(memory.data(offsetof<Choice>(), 8));

export const COLUMNS: usize = BOARD + offsetof<Board>('west');
export const PIECES: usize = memory.data(MAX_CHUNK + 1);
export const MOVES: usize = memory.data(MAX_CHUNK);
/** The lines that the last chunk cleared. */
export const LINES: usize = memory.data(4, 4);

/** Those of the piece in hand, and from MAX_MOVES on, those of the preview piece after one of them. */
export const OUTCOMES: usize = memory.data(2 * MAX_MOVES * OUTCOME_BYTES, 16);
const outcomes: Outcome = changetype<Outcome>(OUTCOMES);

/** Takes in the weights. */
export function prepare(height: i32): void {
  prepareState(height);
  board.raiseWalls();
  prepareGeneralSearch();
  prepareFeatures();
  prepareSurface();
}

export function listOpenings(piece: i32): i32 {
  return listOutcomes(board, pieceAt(piece), outcomes);
}

export function listReplies(opening: i32, piece: i32): i32 {
  return listOutcomes(outcomes.plus(opening).board, pieceAt(piece), outcomes.plus(MAX_MOVES));
}

/** Returns the number of pieces played. */
export function play(height: i32, preview: bool, count: i32, lineLimit: i32): i32 {
  prepare(height);
  const bySurface =
    !weighsAny(Feature.RowTransitions, Feature.TetrisReady) && !weighsAny(Feature.Singles, Feature.Tetrises);

  let lines = 0;
  let turn = 0;
  for (; turn < count && lines < lineLimit; turn++) {
    const piece = pieceAt(load<u8>(PIECES + turn));
    const next = pieceAt(load<u8>(PIECES + turn + 1));
    if (!preview) chooseSingle(board, piece, choice);
    else if (bySurface) chooseBySurface(board, piece, next, choice);
    else choosePair(board, piece, next, choice);
    if (choice.cost === NO_MOVE) break;

    const shape = piece.shapeOf(choice.move);
    const x = choice.move - shape.firstMove;
    lines += popcnt(board.place(board, shape, x, board.landingRow(shape, x)));
    store<u8>(MOVES + turn, choice.move);
  }
  store<i32>(LINES, lines);
  return turn;
}
