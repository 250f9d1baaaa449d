// A bot's process, as messages of JSON, a line each, in both directions.

import type { ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterWorking } from '../../input/clock.js';
import { isRecord } from '../../input/conform.js';
import { quote } from '../../input/names.js';
import { describeExit, keepEndOfStderr, onLines, untilEnded } from '../processes/child-output.js';
import type { Supervisor } from '../processes/supervisor.js';

export type Message = Readonly<Record<string, unknown>>;

/** Hears of each line that goes to a bot or comes from it. */
export type LineListener = (stream: 'stdin' | 'stdout' | 'stderr', line: string) => void;

/** A bot has broken the protocol. The message says how, and follows its name. */
export class Forfeit extends Error {}

/** No bot has so much to say between two answers that we wait for. */
const MOST_CHARACTERS = 2 ** 22;
/** A bot that has been told to quit gets this long to write its files and exit. */
export const FAREWELL_MS = 500;
const LAST_LINES = { count: 6, characters: 300 };

function parseMessage(line: string): Message | undefined {
  try {
    const message: unknown = JSON.parse(line);
    return isRecord(message) ? message : undefined;
  } catch {
    return undefined;
  }
}

export class BotProcess {
  /** The first line of the bot's stdout that was no message. */
  strayLine: string | undefined;
  onLine: LineListener | undefined;
  readonly #child: ChildProcess;
  readonly #supervisor: Supervisor;
  readonly #describeStderr: () => string;
  readonly #ended: Promise<void>;
  readonly #lastLines: (readonly [stream: string, line: string])[] = [];
  #inbox: Message[] = [];
  #characters = 0;
  #failure: string | undefined;
  #wake = (): void => {};

  constructor(command: string, folder: string, supervisor: Supervisor) {
    const child = supervisor.startTalking(command, folder);
    this.#child = child;
    this.#supervisor = supervisor;
    this.#describeStderr = keepEndOfStderr(child);
    child.stdout?.on('data', ({ length }) => {
      this.#characters += length;
      if (this.#characters > MOST_CHARACTERS) this.#fail('floods its stdout; print anything but messages on stderr');
    });
    onLines(child.stdout, (lines) => this.#take(lines));
    onLines(child.stderr, (lines) => {
      for (const line of lines) this.#note('stderr', line);
    });
    this.#ended = untilEnded(child, () => supervisor.end(child)).then(
      () => this.#fail(`has ended: ${describeExit(child)}`),
      (error) => this.#fail(`could not be started: ${error.message}`),
    );
  }

  /** The latest lines of the bot's stdout and stderr, each with the name of its stream. */
  get lastLines(): string[] {
    const { characters } = LAST_LINES;
    return this.#lastLines.map(
      ([stream, line]) => `${stream}: ${line.slice(0, characters)}${line.length > characters ? '…' : ''}`,
    );
  }

  /** Whatever the bot has said unasked is dropped. */
  send(messages: readonly object[]): void {
    this.#inbox = [];
    if (messages.length === 0) return;
    const lines = messages.map((message) => JSON.stringify(message));
    for (const line of lines) this.onLine?.('stdin', line);
    this.#child.stdin?.write(`${lines.join('\n')}\n`);
  }

  /** Gives the next message of this type, or nothing once the time is up. The protocol says to ignore any type that we do not know. */
  async receive(type: string, seconds: number): Promise<Message | undefined> {
    let isLate = false;
    const cancelTimeout = afterWorking(seconds, () => {
      isLate = true;
      this.#wake();
    });
    try {
      while (true) {
        if (this.#failure) throw this.forfeit(this.#failure);
        const message = this.#inbox.splice(0).find((one) => one.type === type);
        if (message) this.#characters = 0;
        if (message || isLate) return message;
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
    } finally {
      cancelTimeout();
    }
  }

  /** Gives the error for a fault of this bot, with the end of its stderr. */
  forfeit(reason: string): Forfeit {
    return new Forfeit(reason + this.#describeStderr());
  }

  /** Call this once the bot is ready. A wrapper such as timeout(1) has then started it, perhaps in another process group. */
  findDescendants(): void {
    this.#supervisor.findDescendants(this.#child);
  }

  /** Pauses the bot and all that it has started, so that it cannot think in another's time. */
  pause(): void {
    this.#supervisor.signal(this.#child, 'SIGSTOP');
  }

  resume(): void {
    this.#supervisor.signal(this.#child, 'SIGCONT');
  }

  /** Ends the bot and all that it has started. With a `farewell`, it first hears that and has a moment to exit. */
  async end(farewell?: readonly object[]): Promise<void> {
    if (farewell && !this.#failure) {
      this.send(farewell);
      this.#child.stdin?.end();
      this.resume();
      await Promise.race([this.#ended, sleep(FAREWELL_MS, undefined, { ref: false })]);
    }
    this.#supervisor.end(this.#child);
    await this.#ended;
  }

  #take(lines: readonly string[]): void {
    if (this.#failure) return;
    for (const line of lines) {
      this.#note('stdout', line);
      const message = parseMessage(line);
      if (!message) this.strayLine ??= line;
      else if (message.type === 'error') this.#fail(`reported the error ${quote(message.reason ?? message)}`);
      else this.#inbox.push(message);
    }
    this.#wake();
  }

  #note(stream: 'stdout' | 'stderr', line: string): void {
    this.onLine?.(stream, line);
    if (this.#lastLines.push([stream, line]) > LAST_LINES.count) this.#lastLines.shift();
  }

  #fail(reason: string): void {
    this.#failure ??= reason;
    this.#wake();
  }
}
