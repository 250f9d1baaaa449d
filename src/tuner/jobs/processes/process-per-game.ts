// A program that is started for each game, and prints its result before it exits.

import type { ChildProcess } from 'node:child_process';
import { afterWorking, workClock } from '../../input/clock.js';
import { describeExit, describeTimeout, keepEndOfStderr, untilEnded } from './child-output.js';
import { ConfigFolder, configFor } from './config-folder.js';
import type { ProgramRunner } from './program.js';
import { commandFor, type Program, type ProgramJob, type ProgramResult } from './program.js';
import { type Reading, ResultReader, resultPattern } from './result-reader.js';
import type { Supervisor } from './supervisor.js';

function readingOf(child: ChildProcess, reader: ResultReader): Reading {
  if (child.exitCode !== 0) return { failure: describeExit(child) };
  const reading = reader.read();
  return 'failure' in reading ? { failure: `exit code 0, but ${reading.failure}` } : reading;
}

export class ProcessPerGame implements ProgramRunner {
  /** Folders are used again, as making and removing one takes half a millisecond. */
  readonly #freeFolders: ConfigFolder[] = [];

  constructor(
    private readonly program: Program,
    private readonly supervisor: Supervisor,
  ) {}

  async play(job: ProgramJob, signal: AbortSignal): Promise<ProgramResult | undefined> {
    const [command, config] = [commandFor(this.program.command, job), configFor(this.program, job.numbers)];
    if (!config) return this.#run(command, job.timeout, signal);
    const folder = this.#freeFolders.pop() ?? new ConfigFolder(this.supervisor.folder);
    const result = await this.#run(folder.prepare(command, config), job.timeout, signal);
    folder.empty();
    this.#freeFolders.push(folder);
    return result;
  }

  /** Rejects only if no shell can be started. */
  async #run(command: string, timeout: number, signal: AbortSignal): Promise<ProgramResult | undefined> {
    const [{ folder, result: pattern }, began] = [this.program, workClock()];
    const child = this.supervisor.start(command, folder);
    const reader = new ResultReader(pattern ? resultPattern(pattern) : undefined);
    const endOfStderr = keepEndOfStderr(child);
    let timedOut = false;
    child.stdout?.setEncoding('utf8').on('data', (chunk: string) => reader.add(chunk));
    const end = (): void => this.supervisor.end(child);
    const cancelTimeout = afterWorking(timeout, () => {
      timedOut = true;
      end();
    });
    signal.addEventListener('abort', end);
    await untilEnded(child, () => {
      cancelTimeout();
      signal.removeEventListener('abort', end);
      end();
    });
    if (signal.aborted) return undefined;
    const seconds = workClock() - began;
    const reading = timedOut && child.signalCode ? { failure: describeTimeout(timeout) } : readingOf(child, reader);
    return 'value' in reading
      ? { ...reading, seconds }
      : { value: null, failure: reading.failure + endOfStderr(), seconds };
  }
}
