// The processes of this machine, as Linux lists them. The kernel's own lists of children are optional, and miss some while others exit.

import { existsSync, readdirSync, readFileSync } from 'node:fs';

export interface ListedProcess {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
  readonly session: number;
}

/** Gives nothing on a system without /proc. */
export function listProcesses(): ListedProcess[] {
  const pids = existsSync('/proc/self/stat') ? readdirSync('/proc').map(Number).filter(Boolean) : [];
  return pids.flatMap((pid) => {
    try {
      const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
      const [parent, group, session] = stat.slice(stat.lastIndexOf(')')).split(' ').slice(2).map(Number);
      return { pid, parent, group, session };
    } catch {
      // That process has just ended.
      return [];
    }
  });
}

/** The process groups of a session's leader and of all that it has started, such as the one that timeout(1) makes for itself. */
export function groupsUnder(leader: number): number[] {
  const all = listProcesses();
  // A set visits the members that are added while it is walked.
  const family = new Set(all.filter(({ session }) => session === leader));
  for (const { pid } of family) for (const other of all) if (other.parent === pid) family.add(other);
  return [...new Set([leader, ...[...family].map(({ group }) => group)])];
}
