// One process of a streaming program, which plays one game at a time.

import type { ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { afterWorking, workClock } from '../../input/clock.js';
import { quote } from '../../input/names.js';
import { describeExit, keepEndOfStderr, onLines, untilEnded } from './child-output.js';
import { MeasureNotes, numberIn, type Reading } from './result-reader.js';
import type { Supervisor } from './supervisor.js';

/** A result is one word, and the reason for a failure is in quotes. Any other line is a log. */
const RESULT_LINE = /^result(?:\s*[:=]\s*|\s+)(?:"(.*)"|([-+−.\d]\S*|nan|inf|infinity|none|null|undefined))$/i;
/** A process whose input has ended gets this long to write its logs and exit. */
const FAREWELL_MS = 200;

export interface GameLimits {
  readonly timeout: number;
  /** After this many seconds without a result, the process's input ends. A program then finishes its game, and flushes. */
  readonly patience?: number;
  readonly signal: AbortSignal;
}

export type Ending = Reading | 'exited' | 'timed out' | 'cancelled';

function unquoted(reason: string): string {
  try {
    return JSON.parse(`"${reason}"`);
  } catch {
    return reason;
  }
}

export class StreamProcess {
  /** How many games the process has answered. */
  games = 0;
  /** The process printed a result that nobody had asked for, so none of its others can be trusted. */
  hasExtraResult = false;
  /** When the process's input was ended, by the work clock. */
  inputEndedAt: number | undefined;
  /** The last line of the current game that was neither a result nor a measure. */
  lastLog: string | undefined;
  readonly endOfStderr: () => string;
  readonly #child: ChildProcess;
  readonly #ended: Promise<void>;
  #hasExited = false;
  #startError: unknown;
  #measures = new MeasureNotes();
  #settle: ((ending: Ending) => void) | undefined;

  constructor(
    command: string,
    folder: string,
    private readonly pattern: RegExp | undefined,
    private readonly supervisor: Supervisor,
  ) {
    this.#child = supervisor.startTalking(command, folder);
    this.endOfStderr = keepEndOfStderr(this.#child);
    onLines(this.#child.stdout, (lines) => {
      for (const line of lines) this.#take(line.includes('\u001b') ? stripVTControlCharacters(line) : line);
    });
    this.#ended = untilEnded(this.#child, () => this.#kill())
      .catch((error) => {
        this.#startError = error;
      })
      .then(() => {
        this.#hasExited = true;
        this.#settle?.('exited');
      });
  }

  get exit(): string {
    return describeExit(this.#child);
  }

  /** Rejects only if no shell can be started. */
  async play(line: string, { timeout, patience, signal }: GameLimits): Promise<Ending> {
    if (this.#hasExited) return 'exited';
    const cancel = (): void => this.#settle?.('cancelled');
    const cancelTimeout = afterWorking(timeout, () => this.#settle?.('timed out'));
    const cancelPatience = patience === undefined ? undefined : afterWorking(patience, () => this.#endInput());
    signal.addEventListener('abort', cancel);
    this.lastLog = undefined;
    const ending = await new Promise<Ending>((resolve) => {
      this.#settle = (first): void => {
        this.#settle = undefined;
        resolve(first);
      };
      this.#child.stdin?.write(line);
    });
    cancelTimeout();
    cancelPatience?.();
    signal.removeEventListener('abort', cancel);
    if (this.#startError) throw this.#startError;
    return ending;
  }

  /** Ends the process's input, and then the process and all that it has started. */
  async dismiss(): Promise<void> {
    this.#endInput();
    await Promise.race([this.#ended, sleep(FAREWELL_MS, undefined, { ref: false })]);
    await this.end();
  }

  async end(): Promise<void> {
    this.#kill();
    await this.#ended;
  }

  #kill(): void {
    this.supervisor.end(this.#child);
  }

  #endInput(): void {
    this.inputEndedAt ??= workClock();
    this.#child.stdin?.end();
  }

  #readingIn(line: string): Reading | undefined {
    if (this.pattern) {
      const [match] = line.matchAll(this.pattern);
      if (match?.[1] === undefined) return undefined;
      this.#measures.noteGroups(match, this.pattern);
      return numberIn(match[1], 'what --result matched');
    }
    const [isResult, reason, written] = RESULT_LINE.exec(line) ?? [];
    if (!isResult) return undefined;
    if (reason !== undefined) return { failure: unquoted(reason) };
    const reading = numberIn(written, 'its result');
    return 'value' in reading ? reading : { failure: `its result, ${quote(written)}, is not a finite number` };
  }

  #take(line: string): void {
    if (this.#measures.noteLine(line)) return;
    const reading = this.#readingIn(line);
    if (!reading) this.lastLog = line;
    else if (!this.#settle) this.hasExtraResult = true;
    else {
      this.games++;
      this.#settle(this.#measures.beside(reading));
      this.#measures = new MeasureNotes();
    }
  }
}
