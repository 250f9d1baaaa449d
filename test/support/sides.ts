import { FULL_ROW } from '../../src/game/guideline/field.js';

export const WELL = FULL_ROW - 1;
export const TETRIS = { piece: 'I', turns: 1, x: 0, y: 2, spin: 'none' };
export const lowest = (side) => side.movesOf(side.queue[0]).reduce((a, b) => (b.y < a.y ? b : a));

/** Gives the side an I, and a well of four rows under a cell that spoils a perfect clear. */
export function readyForTetris(side) {
  side.field = [WELL, WELL, WELL, WELL, 2];
  side.queue[0] = 'I';
}
