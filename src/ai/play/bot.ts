// The Tetris Bot Protocol (github.com/tetris-bot-protocol/tbp-spec), apart from how its messages travel.

import * as z from 'zod';
import { InputError } from '../../game/errors.js';
import { clearLines, fits, type Grid, paint } from '../../game/grid.js';
import { linesIn, streakAfter } from '../../game/guideline/attack.js';
import { fieldOfGrid } from '../../game/guideline/field.js';
import type { Ruleset, Spin } from '../../game/guideline/ruleset.js';
import { GUIDELINE, RULESET_NAMES, rulesetNamed, SPINS } from '../../game/guideline/ruleset.js';
import { PIECES, type Piece } from '../../game/pieces.js';
import { WIDTH } from '../../game/rules.js';
import { cellsOf, FIELD_HEIGHT, type Pose, spawn } from '../../game/srs.js';
import { beamMove } from '../beam/move.js';
import type { BeamPlayer } from '../beam/search.js';
import { seesGarbage } from '../beam/weights.js';
import { rankLandings, type Style } from './pilot.js';
import type { VersusFields } from './protocol.js';
import { locationOf, locationSchema, type PieceLocation, poseOf } from './protocol.js';

const SUGGESTIONS = 8;
/** No board has the rows for a longer one. */
const LONGEST_COMBO = 100;

const count = z.int().min(0);
const piece = z.enum(PIECES);
// Whatever fills a cell, it is in the way. Beyond that, it matters only whether it is garbage.
const tile = z
  .string()
  .transform((letter): 'G' | 'O' => (letter === 'G' ? 'G' : 'O'))
  .nullable();

const messageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal(['stop', 'quit']) }),
  z.object({ type: z.literal('rules'), ruleset: z.enum(RULESET_NAMES).catch('guideline') }),
  z.object({
    type: z.literal('suggest'),
    incoming: z.array(count).optional(),
    streak: count.optional(),
    garbage_rows: count.optional(),
  }),
  z.object({
    type: z.literal('start'),
    hold: piece.nullish(),
    queue: z.array(piece),
    combo: z.int().min(0).max(LONGEST_COMBO).catch(0),
    back_to_back: z.boolean().catch(false),
    board: z.array(z.array(tile).length(WIDTH)).length(FIELD_HEIGHT),
  }),
  z.object({
    type: z.literal('play'),
    move: z.object({ location: locationSchema, spin: z.enum(SPINS).catch('none') }),
  }),
  z.object({ type: z.literal('new_piece'), piece }),
]);

interface Suggestion {
  readonly location: PieceLocation;
  readonly spin: Spin;
}

export type Reply = { readonly type: 'ready' } | { readonly type: 'suggestion'; readonly moves: Suggestion[] };

interface Position {
  grid: Grid;
  hold: Piece | undefined;
  queue: Piece[];
  combo: number;
  streak: number;
  incoming: number;
  garbageRows?: number;
}

function garbageRowsIn(grid: Grid): number {
  return [...grid, []].findIndex((row) => row.filter((tile) => tile === 'G').length !== WIDTH - 1);
}

/** Without the extension for versus, the letters on the board say which rows are garbage. */
function bySearch(player: BeamPlayer, { grid, ...rest }: Position, rules: Ruleset): Suggestion[] {
  const move = beamMove(player, { field: fieldOfGrid(grid), garbageRows: garbageRowsIn(grid), rules, ...rest });
  return move ? [{ location: locationOf(move), spin: move.spin }] : [];
}

/** Without hold in its style, the held piece is suggested only when the one in hand cannot be placed. */
function byDrops(style: Style, { grid, hold, queue }: Position): Suggestion[] {
  // An empty hold brings the second piece of the queue.
  const [inHand, other, next] = hold ? [queue[0], hold, queue[1]] : queue;
  const after = (played: Piece): Piece | undefined => (played === inHand ? queue[1] : next);
  const landingsOf = (played: Piece | undefined, seen: Piece | undefined, kept?: Piece): Pose[] => {
    const pose = played && spawn(grid, played);
    const outlook = { preview: style.preview ? seen : undefined, hold: kept, after };
    return pose ? rankLandings(style, grid, pose, outlook) : [];
  };
  const direct = style.hold ? landingsOf(inHand, next, other) : landingsOf(inHand, queue[1]);
  const landings = direct.length > 0 || !inHand ? direct : landingsOf(other, next);
  return landings.slice(0, SUGGESTIONS).map((pose) => ({ location: locationOf(pose), spin: 'none' }));
}

export class Bot {
  readonly #player: Style | BeamPlayer;
  /** These rules hold whatever the frontend says. */
  readonly #ownRules: Ruleset | undefined;
  #namedRules = GUIDELINE;
  /** A `start` after garbage says only whether there is a streak, so the bot remembers its length. */
  #lastStreak = 0;
  #hearsOfGarbage = false;
  #position: Position | undefined;
  /** For that position, once they are known. */
  #suggestions: Suggestion[] | undefined;

  constructor(player: Style | BeamPlayer, rules?: Ruleset) {
    this.#player = player;
    this.#ownRules = rules;
  }

  get #rules(): Ruleset {
    return this.#ownRules ?? this.#namedRules;
  }

  /** Ignores messages of unknown types. Throws an InputError for a known one that makes no sense. */
  receive(raw: unknown): Reply | 'quit' | undefined {
    const { data: message, error } = messageSchema.safeParse(raw);
    if (message?.type !== 'suggest') this.#suggestions = undefined;
    if (!message) {
      const [{ path, message: problem }] = error.issues;
      if (path.length === 0 || path[0] === 'type') return undefined;
      this.#position = undefined;
      throw new InputError(`${path.join('.')}: ${problem}; send start again`);
    }
    switch (message.type) {
      case 'rules':
        this.#namedRules = rulesetNamed(message.ruleset);
        return { type: 'ready' };
      case 'suggest':
        this.#hear(message);
        return { type: 'suggestion', moves: this.#think() };
      case 'quit':
        return 'quit';
      case 'start': {
        const { board: grid, hold, queue, combo, back_to_back: backToBack } = message;
        this.#position = {
          grid,
          hold: hold ?? undefined,
          queue,
          combo,
          streak: backToBack ? Math.max(this.#lastStreak, 1) : 0,
          incoming: 0,
        };
        this.#lastStreak = this.#position.streak;
        break;
      }
      case 'stop':
        this.#position = undefined;
        break;
      case 'new_piece':
        this.#position?.queue.push(message.piece);
        break;
      case 'play':
        if (this.#position) this.#play(this.#position, message.move);
    }
    return undefined;
  }

  /** Call it while there is no message, and the answer to `suggest` will be ready. That is no use if `suggest` may bring news of garbage. */
  thinkAhead(): void {
    if (!this.#hearsOfGarbage) this.#think();
  }

  #think(): Suggestion[] {
    const [player, position] = [this.#player, this.#position];
    if (!position) return [];
    this.#suggestions ??= 'searchWidth' in player ? bySearch(player, position, this.#rules) : byDrops(player, position);
    return this.#suggestions;
  }

  /** Takes the fields of the extension for versus. */
  #hear({ incoming, streak, garbage_rows: garbageRows }: VersusFields): void {
    const [player, position] = [this.#player, this.#position];
    if (!position) return;
    this.#hearsOfGarbage =
      (incoming ?? garbageRows) !== undefined && 'searchWidth' in player && seesGarbage(player.weights);
    if (this.#hearsOfGarbage || (streak ?? position.streak) !== position.streak) this.#suggestions = undefined;
    position.incoming = linesIn(incoming ?? []);
    position.streak = streak ?? position.streak;
    if (garbageRows !== undefined) position.garbageRows = garbageRows;
  }

  #play(position: Position, { location, spin }: Suggestion): void {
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
    const { grid, cleared: lines } = clearLines(paint(position.grid, cells, type));
    const allClear = grid.every((row) => row.every((tile) => tile === null));
    const streak = streakAfter({ ...position, lines, spin, allClear }, this.#rules.attack);
    Object.assign(position, { grid, combo: lines > 0 ? position.combo + 1 : 0, streak, incoming: 0 });
    delete position.garbageRows;
    this.#lastStreak = streak;
  }
}
