// The log of one game: every line to and from each bot, with its time.

import { printable } from '../../input/names.js';
import type { LineListener } from './bot-process.js';

const ARROWS = { stdin: '<-', stdout: '->', stderr: 'stderr' };
/** A duel of full length takes about half of this. */
const LONGEST_LOG = 2 ** 23;

export class Transcript {
  readonly #began = performance.now();
  readonly #lines: string[] = [];
  #characters = 0;
  #dropped = 0;

  /** The players count from 1 in the log. */
  listenerFor(player: number): LineListener {
    return (stream, line): void => {
      const milliseconds = (performance.now() - this.#began).toFixed(1).padStart(9);
      const entry = `${milliseconds} ms  ${player + 1} ${ARROWS[stream]} ${printable(line.slice(0, LONGEST_LOG / 8))}\n`;
      this.#characters += entry.length;
      this.#lines.push(entry);
      // The end of a game says most about how it ended.
      while (this.#characters > LONGEST_LOG) {
        this.#characters -= this.#lines[this.#dropped].length;
        this.#lines[this.#dropped++] = '';
      }
    };
  }

  get text(): string {
    return (
      (this.#dropped > 0 ? `The first ${this.#dropped} lines are left out, as the log is too long.\n` : '') +
      this.#lines.join('')
    );
  }
}
