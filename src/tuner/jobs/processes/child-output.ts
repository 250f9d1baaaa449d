// What a child process prints, and how it ended.

import type { ChildProcess } from 'node:child_process';
import type { Readable } from 'node:stream';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';

const STDERR = { characters: 400, lines: 4 };
/** A process that has left the group may hold the pipes open for ever. */
const PIPE_GRACE_MS = 100;
/** Of a line that never ends, only so much is kept. */
const LONGEST_LINE = 2 ** 22;

/** Node gives a child sockets and not pipes, and Linux cannot open a socket by its path. */
const STREAM_BY_PATH = /\/dev\/(std(in|out|err)|fd\/[012])\b.*No such device|(ENXIO|No such device).*\/dev\/(std|fd)/i;
const STREAM_MEND =
  '. A program cannot open /dev/stdout and its kin here: use the streams that it has, as in echo 1 and echo log >&2, or give it pipes, as in cat | ./ai | cat';

/** Resolves once the child has exited and its output is read. `endGroup` ends whatever it has started. */
export async function untilEnded(child: ChildProcess, endGroup: () => void): Promise<void> {
  const closed = new Promise((resolve) => child.on('close', resolve));
  await new Promise((resolve, reject) => child.on('exit', resolve).on('error', reject)).finally(endGroup);
  // One more turn of the event loop reads what is in the pipes, however late the timer was.
  await Promise.race([closed, sleep(PIPE_GRACE_MS, undefined, { ref: false }).then(() => setImmediate())]);
  for (const stream of child.stdio) stream?.destroy();
}

/** Calls `take` with the whole lines of each chunk, trimmed and without the empty ones. */
export function onLines(stream: Readable | null, take: (lines: string[]) => void): void {
  let partialLine = '';
  const add = (chunk: string): void => {
    const lines = chunk.split(/[\r\n]/);
    lines[0] = (partialLine.length < LONGEST_LINE ? partialLine : '') + lines[0];
    partialLine = lines.pop() as string;
    take(lines.map((line) => line.trim()).filter(Boolean));
  };
  stream
    ?.setEncoding('utf8')
    .on('data', add)
    .on('end', () => add('\n'));
}

function describeStderr(text: string): string {
  const lines = stripVTControlCharacters(text)
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  if (lines.length === 0) return '';
  return `. Its stderr ended with: ${lines.slice(-STDERR.lines).join(' | ')}${STREAM_BY_PATH.test(text) ? STREAM_MEND : ''}`;
}

/** Drains the child's stderr. Returns a way to get a sentence on its end, which is empty if nothing came. */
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

export function describeTimeout(seconds: number): string {
  return `it timed out after ${seconds} s; cap its games, or raise --timeout`;
}
