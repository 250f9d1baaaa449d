#!/usr/bin/env node
import { InputError } from '../game/errors.js';
import { printable } from '../tuner/input/names.js';
import { readyHelp } from './help.js';
import { stdout } from './stdout.js';
import { widthOf, wrap } from './wrap.js';

/** The reader has gone: a closed pipe or a closed terminal. A run is saved all the same, so it goes on. */
const READER_GONE = ['EPIPE', 'EIO', 'ECONNRESET', 'ERR_STREAM_DESTROYED'];

/** What we have begun to close gets this long. After it, only a feature module's timer or socket can be keeping the process alive. */
const LINGER_MS = 500;

function report(error: unknown): void {
  // A signal has ended a wait, and has set the exit code.
  if (error instanceof DOMException && error.name === 'AbortError') return;
  const message = printable(error instanceof Error ? error.message : String(error));
  process.stderr.write(`${wrap(`error: ${message}`, widthOf(process.stderr))}\n`);
  process.exitCode = error instanceof InputError ? 2 : 1;
}

process.stderr.on('error', () => {});
stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (!READER_GONE.includes(`${error.code}`)) report(new Error(`cannot write to stdout: ${error.message}`));
});

const words = process.argv.slice(2);
const help = readyHelp(words);
if (help) stdout.write(`${help}\n`);
else await (await import('./parser.js')).runCommandLine(words).catch(report);
stdout.write('', () => process.stderr.write('', () => setTimeout(() => process.exit(), LINGER_MS).unref()));
