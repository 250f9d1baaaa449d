// A Tetris Bot Protocol frontend that keeps its board in tetris-fumen, so that no coordinate is checked by our own code.
import assert from 'node:assert/strict';
import { createInterface } from 'node:readline';
import { Field, Mino } from 'tetris-fumen';
import { PIECES } from '../../dist/game/pieces.js';
import { pieceStream } from '../../dist/game/randomizer.js';

const ROTATIONS = { north: 'spawn', east: 'right', south: 'reverse', west: 'left' };
const FUMEN_ROWS = 23;

export function minoOf({ location: { type, orientation, x, y } }) {
  return Mino.from({ type, rotation: ROTATIONS[orientation], x, y });
}

export class Frontend {
  constructor(child) {
    this.child = child;
    this.replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  }

  send(message) {
    this.child.stdin.write(`${typeof message === 'string' ? message : JSON.stringify(message)}\n`);
  }

  async ask(type) {
    if (type) this.send({ type });
    return JSON.parse((await this.replies.next()).value);
  }

  /** `rows` are drawn top first, with X for garbage and _ for empty. */
  start(queue, { hold = null, rows = [] } = {}) {
    this.field = Field.create(rows.join(''));
    const cell = (x, y) => (y >= FUMEN_ROWS || this.field.at(x, y) === '_' ? null : 'G');
    const board = Array.from({ length: 40 }, (_, y) => Array.from({ length: 10 }, (_, x) => cell(x, y)));
    this.send({ type: 'start', hold, queue, combo: 0, back_to_back: false, board, unknown: 1 });
  }

  /** It must rest on something, and have a clear way down from above. */
  check(move, pieces) {
    const mino = minoOf(move);
    assert.ok(pieces.includes(move.location.type));
    assert.equal(move.spin, 'none');
    assert.ok(this.field.canLock(mino), `${JSON.stringify(move)} does not rest on\n${this.field.str()}`);
    for (const { x, y } of mino.positions())
      for (let above = y; above < FUMEN_ROWS; above++) assert.equal(this.field.at(x, above), '_');
  }

  play(move) {
    this.field.fill(minoOf(move));
    this.field.clearLine();
    this.send({ type: 'play', move });
  }

  /** Checks every suggestion, plays the first, and returns how long each reply took. Counts `holds`. */
  async playPieces(count, { mayHold = false, ...options } = {}) {
    const draw = pieceStream('bag', 1);
    const queue = Array.from({ length: 5 }, () => PIECES[draw()]);
    const milliseconds = [];
    let hold;
    this.holds = 0;
    this.start(queue, options);
    while (milliseconds.length < count) {
      const asked = performance.now();
      const { moves } = await this.ask('suggest');
      milliseconds.push(performance.now() - asked);
      assert.ok(moves.length > 1);
      for (const move of moves) this.check(move, mayHold ? [queue[0], hold ?? queue[1]] : [queue[0]]);
      this.play(moves[0]);
      const inHand = queue.shift();
      if (moves[0].location.type !== inHand) {
        if (!hold) queue.shift();
        hold = inHand;
        this.holds++;
      }
      while (queue.length < 5) {
        queue.push(PIECES[draw()]);
        this.send({ type: 'new_piece', piece: queue.at(-1) });
      }
    }
    return milliseconds;
  }
}
