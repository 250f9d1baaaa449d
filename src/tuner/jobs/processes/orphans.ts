// Process 1 inherits every orphan, and Node reaps only what it has started itself. So as process 1 we must leave no orphan.

import { readdirSync, readFileSync } from 'node:fs';

/** Parents get this long to reap their children, after which the whole group is killed. */
const PATIENCE_MS = 200;

function childrenOf(pid: number): number[] {
  try {
    const lists = readdirSync(`/proc/${pid}/task`).map((task) =>
      readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8'),
    );
    return (lists.join(' ').match(/\d+/g) ?? []).map(Number);
  } catch {
    return [];
  }
}

function leavesBelow(pid: number): number[] {
  return childrenOf(pid).flatMap((child) => (childrenOf(child).length > 0 ? leavesBelow(child) : child));
}

/** Kills a process's descendants from the bottom up, each while its parent is still there to reap it. */
export function killDescendants(pid: number): void {
  const [deadline, pause] = [performance.now() + PATIENCE_MS, new Int32Array(new SharedArrayBuffer(4))];
  for (let leaves = leavesBelow(pid); leaves.length > 0 && performance.now() < deadline; leaves = leavesBelow(pid)) {
    try {
      for (const leaf of leaves) process.kill(leaf, 'SIGKILL');
      process.kill(-pid, 'SIGCONT');
    } catch {
      // That process has ended by itself.
    }
    Atomics.wait(pause, 0, 0, 1);
  }
}
