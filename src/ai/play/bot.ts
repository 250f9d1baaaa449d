// The Tetris Bot Protocol (github.com/tetris-bot-protocol/tbp-spec), apart from how its messages travel.
import * as z from 'zod';
import { InputError } from '../../game/errors.js';
import { clearLines, fits, type Grid, paint } from '../../game/grid.js';
import { PIECES, type Piece } from '../../game/pieces.js';
import { WIDTH } from '../../game/rules.js';
import { cellsOf, FIELD_HEIGHT, type Pose, spawn } from '../../game/srs.js';
import { rankRoutes, type Style } from './pilot.js';
import { locationOf, locationSchema, type PieceLocation, poseOf } from './protocol.js';

const SUGGESTIONS = 8;

const piece = z.enum(PIECES);
// Whatever fills a cell, it is in the way.
const tile = z
  .string()
  .transform((): 'G' => 'G')
  .nullable();

const messageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal(['rules', 'stop', 'suggest', 'quit']) }),
  z.object({
    type: z.literal('start'),
    hold: piece.nullish(),
    queue: z.array(piece),
    board: z.array(z.array(tile).length(WIDTH)).length(FIELD_HEIGHT),
  }),
  z.object({ type: z.literal('play'), move: z.object({ location: locationSchema }) }),
  z.object({ type: z.literal('new_piece'), piece }),
]);

interface Suggestion {
  readonly location: PieceLocation;
  readonly spin: 'none';
}

export type Reply = { readonly type: 'ready' } | { readonly type: 'suggestion'; readonly moves: Suggestion[] };

interface Position {
  grid: Grid;
  hold: Piece | undefined;
  queue: Piece[];
}

function toSuggestion(pose: Pose): Suggestion {
  return { location: locationOf(pose), spin: 'none' };
}

export class Bot {
  readonly #style: Style;
  #position: Position | undefined;

  constructor(style: Style) {
    this.#style = style;
  }

  /** Ignores messages of unknown types. Throws an InputError for a known one that makes no sense. */
  receive(raw: unknown): Reply | 'quit' | undefined {
    const { data: message, error } = messageSchema.safeParse(raw);
    if (!message) {
      const [{ path, message: problem }] = error.issues;
      if (path.length === 0 || path[0] === 'type') return undefined;
      this.#position = undefined;
      throw new InputError(`${path.join('.')}: ${problem}; send start again`);
    }
    switch (message.type) {
      case 'rules':
        return { type: 'ready' };
      case 'suggest':
        return { type: 'suggestion', moves: this.#position ? this.#suggest(this.#position) : [] };
      case 'quit':
        return 'quit';
      case 'start':
        this.#position = { grid: message.board, hold: message.hold ?? undefined, queue: message.queue };
        break;
      case 'stop':
        this.#position = undefined;
        break;
      case 'new_piece':
        this.#position?.queue.push(message.piece);
        break;
      case 'play':
        if (this.#position) this.#play(this.#position, message.move.location);
    }
    return undefined;
  }

  /** Without hold in its style, the held piece is suggested only when the one in hand cannot be placed. */
  #suggest({ grid, hold, queue }: Position): Suggestion[] {
    // An empty hold brings the second piece of the queue.
    const [inHand, other, next] = hold ? [queue[0], hold, queue[1]] : queue;
    const after = (played: Piece): Piece | undefined => (played === inHand ? queue[1] : next);
    const landingsOf = (played: Piece | undefined, seen: Piece | undefined, kept?: Piece): Pose[] => {
      const pose = played && spawn(grid, played);
      const outlook = { preview: this.#style.preview ? seen : undefined, hold: kept, after };
      return pose ? rankRoutes(this.#style, grid, pose, outlook).map(({ landing }) => landing) : [];
    };
    const direct = this.#style.hold ? landingsOf(inHand, next, other) : landingsOf(inHand, queue[1]);
    const landings = direct.length > 0 || !inHand ? direct : landingsOf(other, next);
    return landings.slice(0, SUGGESTIONS).map(toSuggestion);
  }

  #play(position: Position, location: PieceLocation): void {
    const { type, x, y } = location;
    const cells = cellsOf(poseOf(location));
    let played = position.queue.shift();
    if (played !== type) [played, position.hold] = [position.hold ?? position.queue.shift(), played];
    if (played !== type || !fits(position.grid, cells)) {
      this.#position = undefined;
      throw new InputError(
        `the ${type} at (${x}, ${y}) cannot be played in the position that the bot has; send start again`,
      );
    }
    position.grid = clearLines(paint(position.grid, cells, type)).grid;
  }
}
