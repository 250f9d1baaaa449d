import { negateWeights, type Weights } from '../../ai/features/weights.js';
import { playGame } from '../../ai/play/autoplay.js';
import type { Player } from '../../ai/search/player.js';
import { printable } from '../input/names.js';

const DEAD_AT_ONCE = 5;
const PLAYS_WELL = 30;

/** Papers maximise a score and we minimise a cost, so weights copied from one often have every sign wrong. */
export function looksNegated({ weights, ...player }: Player): boolean {
  const linesOf = (played: Weights, maxLines: number): number[] =>
    [1, 2, 3].map((seed) => playGame({ ...player, weights: played, seed, maxLines }).lines);
  return (
    Math.max(...linesOf(weights, DEAD_AT_ONCE)) < DEAD_AT_ONCE &&
    linesOf(negateWeights(weights), PLAYS_WELL).includes(PLAYS_WELL)
  );
}

export function signHint(source: string, flipped: boolean): string {
  const mend = flipped
    ? 'they need no "maximize"'
    : 'flip every sign with --maximize, or with "maximize": true in their file';
  return `Hint: the weights from ${printable(source)} die at once, but their negation plays well. Weights are costs here, and the lowest wins: ${mend}.`;
}

/** Some programs keep only the sizes of their weights, and add or subtract each in the code. */
export function lostSignHint({ holes = 0, lines = 0, ...others }: Weights): string | undefined {
  return holes > 0 && lines > 0 && Object.values(others).every((weight) => weight >= 0)
    ? 'Hint: lines has the same sign as holes, so clearing them counts as a cost. If your code adds one and subtracts the other, write the minus sign here.'
    : undefined;
}
