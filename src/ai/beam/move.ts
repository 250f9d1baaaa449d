// From what a player sees to the move of the beam search.

import type { Field } from '../../game/guideline/field.js';
import { type GuidelineMove, lowestOf, movesOf, spinsAt } from '../../game/guideline/moves.js';
import type { Ruleset } from '../../game/guideline/ruleset.js';
import { GUIDELINE } from '../../game/guideline/ruleset.js';
import { PIECES, type Piece } from '../../game/pieces.js';
import { fastestBeam } from '../kernel/beam-kernel.js';
import { SEEN_ROWS } from './features.js';
import { type BeamEngine, type BeamPlayer, MOST_DEPTH } from './search.js';
import type { Threat } from './threat.js';
import { survives } from './threat.js';

export interface View extends Partial<Threat> {
  readonly field: Field;
  /** The piece in hand, and any number of previews. */
  readonly queue: readonly Piece[];
  readonly hold: Piece | undefined;
  readonly combo: number;
  readonly backToBack: boolean;
  /** The search plays the guideline's moves and attack. Under other rules, its choice is then made legal. */
  readonly rules?: Ruleset;
}

/** Searching on with guessed pieces gains more than the same time does in width: see `bench/beam.js guesses`. */
const GUESSED_PIECES = 3;

/** Those seen longest ago, as a bag is likeliest to deal them next. With no previews to go by, guesses mislead. */
function guessesAfter(queue: readonly Piece[]): Piece[] {
  const count = Math.min(GUESSED_PIECES, queue.length - 1);
  return PIECES.toSorted((a, b) => queue.lastIndexOf(a) - queue.lastIndexOf(b)).slice(0, count);
}

/** Undefined if there is none. Where the search has no move that is legal, it is the lowest that is. */
export function beamMove(
  player: BeamPlayer,
  view: View,
  engine: BeamEngine = fastestBeam(),
): GuidelineMove | undefined {
  const { field, combo, backToBack } = view;
  if (view.queue.length === 0) return undefined;
  // An empty hold offers the same choices as one that has the piece in hand.
  const [hold, ...known] = view.hold ? [view.hold, ...view.queue] : view.queue;
  const queue = known.length > 0 ? [...known, ...guessesAfter(view.queue)].slice(0, MOST_DEPTH) : [hold];
  const move = engine.search(player, { field, hold, queue, combo, backToBack });
  const { rules = GUIDELINE, incoming = 0, streak = Number(backToBack), garbageRows = 0 } = view;
  const isOwnGame = rules.base === 'guideline' && rules.file === undefined;
  if (move && isOwnGame && field.length <= SEEN_ROWS) return move;

  const legalMovesOf = (piece: Piece): GuidelineMove[] => movesOf(field, piece, rules, combo > 0);
  const allMoves = (): GuidelineMove[] => [hold, queue[0]].flatMap(legalMovesOf);
  const spins = move ? spinsAt(legalMovesOf(move.piece), move) : [];
  if (isOwnGame) return move && spins.includes(move.spin) ? move : lowestOf(allMoves());
  const chosen = move && spins.length > 0 ? { ...move, spin: spins[spins.length - 1] } : lowestOf(allMoves());
  const isSafe = (one: GuidelineMove): boolean => survives(one, { field, combo, rules, incoming, streak, garbageRows });
  return !chosen || isSafe(chosen) ? chosen : (lowestOf(allMoves().filter(isSafe)) ?? chosen);
}
