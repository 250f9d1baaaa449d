// Node only. How many cores this process may use. Node 20 does not heed a container's quota, and Node 24 ignores one below 1.

import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';

function textIn(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** Version 2 of cgroups has the quota and the period in one file, and version 1 in two. No limit is "max" or −1. */
function quotaIn(folder: string): number {
  const files = ['cpu.max', 'cpu.cfs_quota_us', 'cpu.cfs_period_us'];
  const [quota, period] = files
    .map((name) => textIn(join(folder, name)))
    .join(' ')
    .trim()
    .split(/\s+/)
    .map(Number);
  return quota > 0 && period > 0 ? quota / period : Number.POSITIVE_INFINITY;
}

function withParents(group: string): string[] {
  return group === dirname(group) ? [group] : [group, ...withParents(dirname(group))];
}

/** Gives the tightest quota, in cores, of this process's cgroup and those above it. */
export function cpuQuota(root = '/'): number {
  const folders = textIn(join(root, 'proc/self/cgroup'))
    .split('\n')
    .map((line) => line.split(':'))
    .filter(([, controllers, group]) => group && (controllers === '' || controllers.split(',').includes('cpu')))
    .flatMap(([, controllers, group]) =>
      withParents(group).map((one) => join(root, 'sys/fs/cgroup', controllers && 'cpu', one)),
    );
  return Math.min(...folders.map(quotaIn));
}

/** Part of a core does not count, as a bot on it would be starved of its time. */
export function usableCores(): number {
  return Math.max(Math.min(availableParallelism(), Math.floor(cpuQuota())), 1);
}
