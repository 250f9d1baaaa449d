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
