// One run of a program, from its command to its result.

import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { afterWorking, workClock } from '../../input/clock.js';
import type { ProgramResult } from './program.js';
import { type Reading, ResultReader } from './result-reader.js';
import type { Supervisor } from './supervisor.js';

export interface Launch {
  readonly command: string;
  readonly folder: string;
  readonly pattern?: RegExp;
  readonly timeout: number;
}

const STDERR = { characters: 400, lines: 4 };
/** A process that has left the group may hold the pipes open for ever. */
const PIPE_GRACE_MS = 100;

async function drain(child: ChildProcess, closed: Promise<unknown>): Promise<void> {
  // One more turn of the event loop reads what is in the pipes, however late the timer was.
  await Promise.race([closed, sleep(PIPE_GRACE_MS, undefined, { ref: false }).then(() => setImmediate())]);
  child.stdout?.destroy();
  child.stderr?.destroy();
}

function describeStderr(text: string): string {
  const lines = stripVTControlCharacters(text)
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  return lines.length > 0 ? `. Its stderr ended with: ${lines.slice(-STDERR.lines).join(' | ')}` : '';
}

/** Drains it. Returns a way to get a sentence on its end, which is empty if nothing came. */
export function keepEndOfStderr(child: ChildProcess): () => string {
  let text = '';
  child.stderr?.setEncoding('utf8').on('data', (chunk: string) => {
    text = (text + chunk).slice(-STDERR.characters);
  });
  return () => describeStderr(text);
}

export function describeExit({ exitCode, signalCode }: ChildProcess): string {
  return signalCode ? `it was ended by ${signalCode}` : `exit code ${exitCode}`;
}

function readingOf(child: ChildProcess, reader: ResultReader): Reading {
  if (child.exitCode !== 0) return { failure: describeExit(child) };
  const reading = reader.read();
  return 'failure' in reading ? { failure: `exit code 0, but ${reading.failure}` } : reading;
}

/** Undefined if the signal ended it. Rejects only if no shell can be started. */
export async function runProgram(
  { command, folder, pattern, timeout }: Launch,
  supervisor: Supervisor,
  signal: AbortSignal,
): Promise<ProgramResult | undefined> {
  const began = workClock();
  const child = supervisor.start(command, folder);
  const reader = new ResultReader(pattern);
  const endOfStderr = keepEndOfStderr(child);
  let timedOut = false;
  child.stdout?.setEncoding('utf8').on('data', (chunk: string) => reader.add(chunk));
  const closed = new Promise((resolve) => child.on('close', resolve));
  const end = (): void => supervisor.end(child);
  const cancelTimeout = afterWorking(timeout, () => {
    timedOut = true;
    end();
  });
  signal.addEventListener('abort', end);
  try {
    await once(child, 'exit');
  } finally {
    cancelTimeout();
    signal.removeEventListener('abort', end);
    end();
  }
  const seconds = workClock() - began;
  await drain(child, closed);
  if (signal.aborted) return undefined;
  const reading =
    timedOut && child.signalCode
      ? { failure: `it timed out after ${timeout} s; cap its games, or raise --timeout` }
      : readingOf(child, reader);
  return 'value' in reading
    ? { ...reading, seconds }
    : { value: null, failure: reading.failure + endOfStderr(), seconds };
}
