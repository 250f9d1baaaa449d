// Do two settings differ? Lives differ by orders of magnitude from run to run, so the test goes by ranks.

import jStat from 'jstat';

/** The two-sided p of Mann and Whitney's U test, by the normal approximation with corrections for ties and continuity. */
export function mannWhitney(first: readonly number[], second: readonly number[]): number {
  const all = [...first, ...second];
  const u = jStat.sum(first.map((a) => jStat.sum(second.map((b) => (Math.sign(a - b) + 1) / 2))));
  const ties = jStat.sum(
    [...new Set(all)].map((value) => all.filter((one) => one === value).length).map((t) => t ** 3 - t),
  );
  const [pairs, n] = [first.length * second.length, all.length];
  const variance = (pairs / 12) * (n + 1 - ties / (n * (n - 1)));
  if (!(variance > 0)) return 1;
  return Math.min(2 * jStat.normal.cdf(-(Math.abs(u - pairs / 2) - 0.5) / Math.sqrt(variance), 0, 1), 1);
}

/** Holm's correction, after which the chance that any of the tests errs is what one alone would have had. */
export function holm(ps: readonly number[]): number[] {
  const scaled = ps.toSorted((a, b) => a - b).map((p, rank) => ({ p, corrected: (ps.length - rank) * p }));
  return ps.map((own) =>
    Math.min(Math.max(...scaled.filter(({ p }) => p <= own).map(({ corrected }) => corrected)), 1),
  );
}
