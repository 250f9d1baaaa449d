export {
  type Board,
  columnHeight,
  emptyBoard,
  formatBoard,
  isFilled,
  type Placement,
  parseBoard,
  place,
  placedCells,
  placements,
} from './board.js';
export { InputError } from './errors.js';
export { Game } from './game.js';
export { type RestingPlace, reachable, type Spin } from './guideline/moves.js';
export { type Cell, MOVES, type Move, type Orientation, PIECES, type Piece } from './pieces.js';
export type { Seed } from './randomizer.js';
export { DEFAULT_RULES, type Randomizer, type Rules, WIDTH } from './rules.js';
export type { Scoring } from './scoring.js';
