import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { InputError } from '../../game/errors.js';
import { errorCode } from '../input/files.js';
import { printable, quote } from '../input/names.js';
import type { Holder, Run } from '../run/state.js';

export const HEARTBEAT_MS = 500;
/** A holder that has been silent this long is suspended, or its process id now belongs to something else. */
const LEASE_MS = 15_000;

export function newHolder(): Holder {
  return { token: randomUUID(), pid: process.pid, host: hostname() };
}

/** A process that has died but has not been reaped still answers signals. Only Linux tells. */
function isZombie(pid: number): boolean {
  try {
    return /\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

function isAlive({ pid, host }: Holder, heartbeat: number): boolean {
  if (Math.abs(Date.now() - heartbeat) > LEASE_MS) return false;
  if (host !== hostname()) return true;
  try {
    process.kill(pid, 0);
    return !isZombie(pid);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Takes the columns of a checkpoint. */
export function liveHolder(row: { holder: string | null; heartbeat: number }): Holder | undefined {
  const holder: Holder | null = JSON.parse(row.holder ?? 'null');
  return holder && isAlive(holder, row.heartbeat) ? holder : undefined;
}

export function refuseIfHeld({ name, holder }: Pick<Run, 'name' | 'holder'>): void {
  if (!holder) return;
  throw new InputError(
    `run ${quote(name)} is held by process ${holder.pid} on ${printable(holder.host)}; stop that process or wait for it`,
  );
}
