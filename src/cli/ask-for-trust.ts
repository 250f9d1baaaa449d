import { once } from 'node:events';
import { createInterface } from 'node:readline/promises';
import { InputError } from '../game/errors.js';
import { capitalized, printable } from '../tuner/input/names.js';
import { rememberTrust, UntrustedCodeError } from '../tuner/input/trust.js';
import { note } from './output.js';

/** Ctrl-C and Ctrl-D say no. */
async function isAgreed(question: string, signal: AbortSignal): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr, terminal: false });
  try {
    const answer = terminal.question(`${question} [y/N] `, { signal });
    return /^y(es)?$/i.test((await Promise.race([answer, once(terminal, 'close').then(() => '')])).trim());
  } finally {
    terminal.close();
  }
}

/** At a terminal, stored code that is not the user's own gets a question in place of a refusal. */
export async function askingForTrust<T>(work: () => Promise<T>, signal: AbortSignal): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof UntrustedCodeError && process.stdin.isTTY && process.stderr.isTTY)) throw error;
    note(`${capitalized(printable(error.code.description))}, and you did not start it on this machine.`);
    if (!(await isAgreed('Run it?', signal))) throw new InputError('nothing was run');
    rememberTrust(error.code.identities);
    return askingForTrust(work, signal);
  }
}
