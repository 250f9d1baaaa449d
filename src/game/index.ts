export { type Board, formatBoard, type Placement, parseBoard } from './board.js';
export { InputError } from './errors.js';
export { Game } from './game.js';
export { type RestingPlace, reachable, type Spin } from './guideline/moves.js';
export type { Cell, Move, Orientation, Piece } from './pieces.js';
export type { Seed } from './randomizer.js';
export type { Randomizer, Rules } from './rules.js';
export type { Scoring } from './scoring.js';
