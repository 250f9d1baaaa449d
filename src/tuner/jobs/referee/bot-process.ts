// A bot's process, as messages of JSON, a line each, in both directions.

import type { ChildProcess } from 'node:child_process';
import { afterWorking } from '../../input/clock.js';
import { isRecord } from '../../input/conform.js';
import { quote } from '../../input/names.js';
import { describeExit, keepEndOfStderr } from '../processes/child-output.js';
import type { Supervisor } from '../processes/supervisor.js';

export type Message = Readonly<Record<string, unknown>>;

/** A bot has broken the protocol. The message says how, and follows its name. */
export class Forfeit extends Error {}

/** Between two answers that we wait for. No bot has so much to say. */
const MOST_CHARACTERS = 2 ** 22;
/** What it wrote before it ended may still be on its way. */
const LAST_WORDS_MS = 50;

function parseMessage(line: string): Message | undefined {
  try {
    const message: unknown = JSON.parse(line);
    return isRecord(message) ? message : undefined;
  } catch {
    return undefined;
  }
}

export class BotProcess {
  /** The bot printed something else before its first message. */
  hasBanner = false;
  readonly #child: ChildProcess;
  readonly #supervisor: Supervisor;
  readonly #describeStderr: () => string;
  #inbox: Message[] = [];
  #partialLine = '';
  #characters = 0;
  #hasSpoken = false;
  #failure: string | undefined;
  #wake = (): void => {};

  constructor(command: string, folder: string, supervisor: Supervisor) {
    const child = supervisor.startTalking(command, folder);
    this.#child = child;
    this.#supervisor = supervisor;
    this.#describeStderr = keepEndOfStderr(child);
    child.stdout?.setEncoding('utf8').on('data', (chunk: string) => this.#take(chunk));
    child.on('error', (error) => this.#fail(`could not be started: ${error.message}`));
    child.on('exit', () => setTimeout(() => this.#fail(`has ended: ${describeExit(child)}`), LAST_WORDS_MS).unref());
  }

  /** Whatever it has said unasked is dropped. */
  send(messages: readonly object[]): void {
    this.#inbox = [];
    if (messages.length > 0) this.#child.stdin?.write(messages.map((one) => `${JSON.stringify(one)}\n`).join(''));
  }

  /** The next message of one of these types. The protocol says to ignore any that we do not know. */
  async receive(types: readonly string[], seconds: number): Promise<Message> {
    const cancelTimeout = afterWorking(seconds, () => this.#fail(`sent no ${types[0]} within ${seconds} s`));
    try {
      while (true) {
        if (this.#failure) throw new Forfeit(this.#failure + this.#describeStderr());
        const message = this.#inbox.splice(0).find(({ type }) => types.includes(`${type}`));
        if (message) {
          this.#characters = 0;
          return message;
        }
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
    } finally {
      cancelTimeout();
    }
  }

  /** Pauses the bot and all that it has started, so that it cannot think in another's time. */
  pause(): void {
    this.#supervisor.signal(this.#child, 'SIGSTOP');
  }

  resume(): void {
    this.#supervisor.signal(this.#child, 'SIGCONT');
  }

  end(): void {
    this.#supervisor.end(this.#child);
    for (const stream of this.#child.stdio) stream?.destroy();
  }

  #take(chunk: string): void {
    if (this.#failure) return;
    this.#characters += chunk.length;
    if (this.#characters > MOST_CHARACTERS) this.#fail('floods its stdout; print anything but messages on stderr');
    const lines = chunk.split('\n');
    lines[0] = this.#partialLine + lines[0];
    this.#partialLine = lines.pop() as string;
    for (const line of lines.map((one) => one.trim()).filter(Boolean)) {
      const message = parseMessage(line);
      if (message) this.#inbox.push(message);
      else if (this.#hasSpoken) this.#fail(`printed ${quote(line)}, which is no message; print such things on stderr`);
      else this.hasBanner = true;
      this.#hasSpoken ||= message !== undefined;
    }
    this.#wake();
  }

  #fail(reason: string): void {
    this.#failure ??= reason;
    this.#wake();
  }
}
