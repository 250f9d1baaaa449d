// Process 1 inherits every orphan, and Node reaps only what it has started itself. So as process 1 we must leave no orphan.

import { existsSync } from 'node:fs';
import { listProcesses } from './process-table.js';

/** Parents get this many pauses of a millisecond to reap their children. A clock would run on while a busy machine starves them. */
const PAUSES = 500;

function leavesBelow(pid: number, all = listProcesses()): number[] {
  const children = all.filter(({ parent }) => parent === pid).map((child) => child.pid);
  return children.flatMap((child) => {
    const below = leavesBelow(child, all);
    return below.length > 0 ? below : child;
  });
}

export function signalIfAlive(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // That process has ended by itself.
  }
}

/**
 * Kills the descendants of a group's leader from the bottom up, each while its parent is still there to reap it. The group
 * is stopped while they are listed, so that none starts a child unseen, and it is left so.
 */
export function killDescendants(leader: number): void {
  const pause = new Int32Array(new SharedArrayBuffer(4));
  for (let pauses = 0; pauses < PAUSES; ) {
    signalIfAlive(-leader, 'SIGSTOP');
    const leaves = leavesBelow(leader);
    if (leaves.length === 0) return;
    for (const leaf of leaves) signalIfAlive(leaf, 'SIGKILL');
    signalIfAlive(-leader, 'SIGCONT');
    do Atomics.wait(pause, 0, 0, 1);
    while (++pauses < PAUSES && leaves.some((leaf) => existsSync(`/proc/${leaf}`)));
  }
}
