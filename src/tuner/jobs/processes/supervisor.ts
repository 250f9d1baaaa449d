// Sees that no process and no file of a program's runs outlives this process, however it ends.

import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../../game/errors.js';
import { describeFileError } from '../../input/files.js';
import { killDescendants, signalIfAlive } from './orphans.js';
import { groupsUnder } from './process-table.js';

/** The watchdog reads the list of live process groups each time that changes. Its input ends when we do, even by SIGKILL. */
const WATCHDOG = `
while read -r line; do groups=$line; done
for group in $groups; do kill -s KILL -- "-$group"; done
for group in $groups; do pkill -KILL -s "$group"; done
rm -rf "$1"`;

/** Holds a command back until the watchdog knows of it. If we are killed first, it never runs. */
const WAIT_FOR_WATCHDOG = 'read -r _ || exit; ';

/** Linux takes no argument of 128 KiB, and a shell gets its command as one. */
const LONGEST_COMMAND = 131_000;

/** The folder's path needs no quoting, so that it means the same inside any quotes of the user's command. */
function privateFolder(): string {
  const parent = /^\/[\w./-]*$/.test(tmpdir()) ? tmpdir() : '/tmp';
  try {
    return mkdtempSync(join(parent, 'tetris-tuner-'));
  } catch (error) {
    throw new Error(`cannot make a folder in ${parent}: ${describeFileError(error)}. TMPDIR chooses another.`);
  }
}

export class Supervisor {
  /** The files of the games are written here. */
  readonly folder: string;
  /** Each live child has the process groups in which it and its descendants are known to be. */
  readonly #groups = new Map<number, readonly number[]>();
  readonly #watchdog: ChildProcess;
  readonly #ended: Promise<unknown>;

  constructor() {
    if (process.platform === 'win32')
      throw new InputError('running a program needs a POSIX shell; on Windows, use WSL');
    this.folder = privateFolder();
    this.#watchdog = spawn('/bin/sh', ['-c', WATCHDOG, 'watchdog', this.folder], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    this.#watchdog.stdin?.on('error', () => {});
    this.#ended = once(this.#watchdog, 'exit').catch(() => {});
  }

  /** The command starts in a process group of its own. */
  startTalking(command: string, cwd: string): ChildProcess {
    if (Buffer.byteLength(command) > LONGEST_COMMAND)
      throw new InputError(
        'with its numbers filled in, the command is too long for a shell; use {config}, or --stream',
      );
    const child = spawn(WAIT_FOR_WATCHDOG + command, { shell: true, cwd, detached: true });
    if (child.pid !== undefined) this.#groups.set(child.pid, [child.pid]);
    this.#report();
    child.stdin?.on('error', () => {}).write('\n');
    return child;
  }

  /** The same, with stdin closed. */
  start(command: string, cwd: string): ChildProcess {
    const child = this.startTalking(command, cwd);
    child.stdin?.end();
    return child;
  }

  /** Looks for descendants that have left the child's process group, so that signals reach those too. That takes a millisecond or so. */
  findDescendants({ pid }: ChildProcess): void {
    if (pid === undefined || !this.#groups.has(pid)) return;
    this.#groups.set(pid, groupsUnder(pid));
    this.#report();
  }

  /** The signal goes to the child and to all that it has started. */
  signal({ pid = 0 }: ChildProcess, signal: 'SIGSTOP' | 'SIGCONT' | 'SIGKILL'): void {
    for (const group of this.#groups.get(pid) ?? []) signalIfAlive(-group, signal);
  }

  end(child: ChildProcess): void {
    const { pid = 0, exitCode, signalCode } = child;
    if (!this.#groups.has(pid)) return;
    if (exitCode === null && signalCode === null) this.findDescendants(child);
    if (process.pid === 1) killDescendants(pid);
    this.signal(child, 'SIGKILL');
    this.#groups.delete(pid);
    this.#report();
  }

  async close(): Promise<void> {
    this.#watchdog.stdin?.end();
    await this.#ended;
    rmSync(this.folder, { recursive: true, force: true });
  }

  #report(): void {
    this.#watchdog.stdin?.write(`${[...this.#groups.values()].flat().join(' ')}\n`);
  }
}
