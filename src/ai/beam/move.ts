// From what a player sees to the move of the beam search.

import type { Field } from '../../game/guideline/field.js';
import { type GuidelineMove, lowestOf, movesOf, spinsAt } from '../../game/guideline/moves.js';
import type { Ruleset } from '../../game/guideline/ruleset.js';
import { GUIDELINE } from '../../game/guideline/ruleset.js';
import { PIECES, type Piece } from '../../game/pieces.js';
import { FIELD_HEIGHT } from '../../game/srs.js';
import { fastestBeam } from '../kernel/beam-kernel.js';
import { SEEN_ROWS } from './features.js';
import { type BeamEngine, type BeamPlayer, MOST_DEPTH } from './search.js';
import { longestStreak } from './standing.js';
import { seesGarbage } from './weights.js';

export interface View {
  readonly field: Field;
  /** The piece in hand, and any number of previews. */
  readonly queue: readonly Piece[];
  readonly hold: Piece | undefined;
  readonly combo: number;
  readonly streak: number;
  /** The lines of garbage that wait. */
  readonly incoming?: number;
  readonly garbageRows?: number;
  readonly rules?: Ruleset;
}

/** Searching on with guessed pieces gains more than the same time does in width: see `bench/beam.js guesses`. */
const GUESSED_PIECES = 3;
/** The kernel keeps a combo in one byte. */
const LONGEST_SEEN_COMBO = 200;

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
  const { field, combo, streak, incoming = 0, garbageRows = 0, rules = GUIDELINE } = view;
  if (view.queue.length === 0) return undefined;
  // An empty hold offers the same choices as one that has the piece in hand.
  const [hold, ...known] = view.hold ? [view.hold, ...view.queue] : view.queue;
  const queue = known.length > 0 ? [...known, ...guessesAfter(view.queue)].slice(0, MOST_DEPTH) : [hold];
  const sight = Number(seesGarbage(player.weights));
  const move = engine.search(player, {
    field,
    hold,
    queue,
    rules,
    combo: Math.min(combo, LONGEST_SEEN_COMBO),
    streak: Math.min(streak, longestStreak(rules)),
    waiting: sight * Math.min(incoming, FIELD_HEIGHT),
    risen: 0,
    garbageRows: sight * Math.min(garbageRows, SEEN_ROWS),
  });
  const legalMovesOf = (piece: Piece): GuidelineMove[] => movesOf(field, piece, rules, combo > 0);
  const isLegal = move && (field.length <= SEEN_ROWS || spinsAt(legalMovesOf(move.piece), move).includes(move.spin));
  return isLegal ? move : lowestOf([hold, queue[0]].flatMap(legalMovesOf));
}
