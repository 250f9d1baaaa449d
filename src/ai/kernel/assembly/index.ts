// The kernel's entry: plays a chunk of pieces on the board that the host has written to COLUMNS.
import { BOARD_BYTES, Board } from './board';
import { prepareClassicCosts } from './classic-costs';
import { offerClassicPlans } from './classic-search';
import { prepareColumns, usesColumns } from './columns';
import { doubledBoardCost } from './costs';
import { prepareEstimates } from './estimates';
import { boardCostAfter, offerMoves, offerPlans, prepareGeneralSearch } from './general-search';
import { storeImportanceFeatures } from './importance-features';
import { listOutcomes, OUTCOME_BYTES, Outcome } from './outcome';
import { prepareOutline } from './outline';
import { Piece, pieceAt } from './shapes';
import { Choice, Feature, FROM_HOLD, MAX_MOVES, NO_MOVE, prepareState, usesAny } from './state';
import { prepareSurface, usesSurface } from './surface';
import { prepareSurvey, survey } from './survey';

export { weighColumn } from './columns';
export { addShape } from './geometry';
export { IMPORTANCE_FEATURES } from './importance-features';
export { WEIGHTS } from './state';
export { COLUMN_TABLE, FIT_TABLE, useSurfaceTables } from './surface';

/** As MAX_CHUNK in ../../search/engine.ts. */
const MAX_CHUNK: i32 = 4096;
const NO_HOLD: i32 = -1;
const BOARD: usize = memory.data(BOARD_BYTES, 16);
const board: Board = changetype<Board>(BOARD);
const choice: Choice = changetype<Choice>(memory.data(offsetof<Choice>(), 8));

export const COLUMNS: usize = BOARD + offsetof<Board>('west');
/** The held piece, or NO_HOLD. */
export const HOLD: usize = memory.data(4, 4);
export const PIECES: usize = memory.data(MAX_CHUNK + 1);
export const MOVES: usize = memory.data(MAX_CHUNK);
/** For each move, how many lines it cleared. */
export const CLEARED: usize = memory.data(MAX_CHUNK);
/** The lines cleared in the whole chunk. */
export const LINES: usize = memory.data(4, 4);

/** The outcomes of the piece in hand; then, from MAX_MOVES on, those of the next piece after one of them. */
export const OUTCOMES: usize = memory.data(2 * MAX_MOVES * OUTCOME_BYTES, 16);
const outcomes: Outcome = changetype<Outcome>(OUTCOMES);

/** Call after writing WEIGHTS: it derives the tables that depend on them. */
export function prepare(height: i32): void {
  prepareState(height);
  board.raiseWalls();
  prepareOutline();
  prepareSurvey();
  prepareEstimates();
  prepareGeneralSearch();
  prepareClassicCosts();
  prepareSurface();
  prepareColumns();
}

export function listOpenings(piece: i32): i32 {
  return listOutcomes(board, pieceAt(piece), outcomes);
}

export function listReplies(opening: i32, piece: i32): i32 {
  return listOutcomes(outcomes.plus(opening).board, pieceAt(piece), outcomes.plus(MAX_MOVES));
}

export function costOfOutcome(index: i32): i32 {
  return outcomes.plus(index).cost;
}

export function measureImportanceFeatures(): void {
  storeImportanceFeatures(board);
}

function offerPairs(piece: Piece, next: Piece, kept: Piece): void {
  if (
    usesAny(Feature.RowTransitions, Feature.TetrisReady) ||
    usesAny(Feature.Singles, Feature.Tetrises) ||
    usesSurface() ||
    usesColumns()
  )
    offerPlans(board, doubledBoardCost(board), piece, next, kept, choice);
  else offerClassicPlans(board, piece, next, kept, choice);
}

function chooseWithPreview(dealt: i32, next: i32, hold: i32): void {
  offerPairs(pieceAt(dealt), pieceAt(next), pieceAt(hold === NO_HOLD ? next : hold));
  if (hold === NO_HOLD || hold === dealt) return;
  choice.turnToHold();
  offerPairs(pieceAt(hold), pieceAt(next), pieceAt(dealt));
}

function chooseAlone(dealt: i32, hold: i32, boardCost: i32): void {
  survey.take(board);
  offerMoves(board, boardCost, pieceAt(dealt), choice);
  if (hold === NO_HOLD || hold === dealt) return;
  choice.turnToHold();
  offerMoves(board, boardCost, pieceAt(hold), choice);
}

/** Returns the number of pieces played. */
export function play(preview: bool, count: i32, lineLimit: i32): i32 {
  let boardCost = preview ? 0 : doubledBoardCost(board);
  let hold = load<i32>(HOLD);
  let lines = 0;
  let turn = 0;
  for (; turn < count && lines < lineLimit; turn++) {
    const dealt = <i32>load<u8>(PIECES + turn);
    choice.startAt(NO_MOVE);
    if (preview) chooseWithPreview(dealt, load<u8>(PIECES + turn + 1), hold);
    else chooseAlone(dealt, hold, boardCost);
    if (choice.cost === NO_MOVE) break;

    const fromHold = choice.move >= FROM_HOLD;
    const move = choice.move & (FROM_HOLD - 1);
    const shape = pieceAt(fromHold ? hold : dealt).move(move).shape;
    const y = board.landingRow(shape, move - shape.firstMove);
    const fullRows = board.place(board, shape.cellsIn(move - shape.firstMove).raised(y));
    if (!preview) boardCost = boardCostAfter(choice.move);
    if (fromHold) hold = dealt;
    lines += popcnt(fullRows);
    store<u8>(MOVES + turn, choice.move);
    store<u8>(CLEARED + turn, popcnt(fullRows));
  }
  store<i32>(HOLD, hold);
  store<i32>(LINES, lines);
  return turn;
}
