import { expect, test } from 'vitest';
import { cpuQuota } from '../../src/pso/driver/cores.js';
import { folderWith } from '../support/projects.js';

const V1 = {
  'sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n',
  'proc/self/cgroup': '2:cpu,cpuacct:/docker/1\n1:cpuset:/\n',
};

test.each([
  ['no cgroups', {}, Number.POSITIVE_INFINITY],
  [
    'version 2 with no limit',
    { 'proc/self/cgroup': '0::/\n', 'sys/fs/cgroup/cpu.max': 'max 100000\n' },
    Number.POSITIVE_INFINITY,
  ],
  [
    "version 2 with a parent's limit",
    {
      'proc/self/cgroup': '0::/pod/app\n',
      'sys/fs/cgroup/pod/cpu.max': '250000 100000\n',
      'sys/fs/cgroup/pod/app/cpu.max': '800000 100000\n',
    },
    2.5,
  ],
  ['version 1 with no limit', { ...V1, 'sys/fs/cgroup/cpu/cpu.cfs_quota_us': '-1\n' }, Number.POSITIVE_INFINITY],
  [
    "version 1, with the container's group mounted as the root",
    { ...V1, 'sys/fs/cgroup/cpu/cpu.cfs_quota_us': '50000\n' },
    0.5,
  ],
])('the quota under %s', (_, files, cores) => {
  expect(cpuQuota(folderWith(files))).toBe(cores);
});
