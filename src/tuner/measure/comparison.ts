/** What a 95% interval leaves out at each end. */
export const TAIL = 0.025;

export interface Comparison {
  readonly verdict: 'better' | 'worse' | 'cannot tell';
  /** Of the first mean to the second; null where the games cannot give one. */
  readonly ratio: number | null;
  readonly interval: readonly [low: number, high: number | null];
}

export function verdictOf([low, high]: Comparison['interval']): Comparison['verdict'] {
  return low > 1 ? 'better' : high !== null && high < 1 ? 'worse' : 'cannot tell';
}

/** A measured mean with its 95% interval, which may have no upper end. */
export interface Figure {
  readonly mean: number;
  readonly interval: readonly [low: number, high: number | null];
  /** Too little was measured to quote the mean. The interval allows for that. */
  readonly rough?: boolean;
  /** Why it may be wrong even so, in words. */
  readonly doubt?: string;
  /** It may be negative, so ratios of it mean nothing. With no upper end, it is a single result and no bound. */
  readonly signed?: boolean;
}

/** The ratio of two independent means, with their intervals combined on a logarithmic scale (Zou and Donner, 2008). */
export function compareFigures(first: Figure, second: Figure): Comparison {
  const [[firstLow, firstHigh], [secondLow, secondHigh]] = [first.interval, second.interval];
  if (firstHigh === null || secondHigh === null || firstLow <= 0 || secondLow <= 0) {
    const high = firstHigh && secondLow > 0 ? firstHigh / secondLow : null;
    const interval = [secondHigh ? firstLow / secondHigh : 0, high] as const;
    return { verdict: verdictOf(interval), ratio: null, interval };
  }
  const ratio = first.mean / second.mean;
  const reach = (firstEnd: number, secondEnd: number): number =>
    Math.exp(Math.hypot(Math.log(firstEnd / first.mean), Math.log(secondEnd / second.mean)));
  const interval = [ratio / reach(firstLow, secondHigh), ratio * reach(firstHigh, secondLow)] as const;
  return { verdict: verdictOf(interval), ratio: first.rough || second.rough ? null : ratio, interval };
}
