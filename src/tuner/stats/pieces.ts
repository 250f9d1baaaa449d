import { PIECES_PER_LINE, type Rules } from '../../game/rules.js';

/**
 * The most pieces that games with these lines can have taken. Budgets count this, not the true figure,
 * because it is the same whether the games were played or cached.
 */
export function piecesFor(lines: number, games: number, { height }: Pick<Rules, 'height'>): number {
  return PIECES_PER_LINE * (lines + games * height);
}

/** The highest cap at which one game cannot take more than `pieces`. */
export function linesWithin(pieces: number, { height }: Pick<Rules, 'height'>): number {
  return Math.floor(pieces / PIECES_PER_LINE - height);
}
