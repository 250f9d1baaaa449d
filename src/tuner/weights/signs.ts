import { playGame } from '../../ai/autoplay.js';
import { negateWeights, type Weights } from '../../ai/weights.js';
import type { Rules } from '../../game/rules.js';

const DEAD_AT_ONCE = 5;
const PLAYS_WELL = 30;

/** Papers maximise a score and we minimise a cost, so weights copied from one often have every sign wrong. */
export function looksNegated(weights: Weights, rules: Rules, lines: number): boolean {
  const playsWell = (seed: number): boolean =>
    playGame({ weights: negateWeights(weights), rules, seed, maxLines: PLAYS_WELL }).capped;
  return lines < DEAD_AT_ONCE && [1, 2, 3].some(playsWell);
}
