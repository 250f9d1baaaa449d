import type { AskAndTell } from '../../../pso/driver/drive.js';
import type { Trial } from '../../../pso/state/reports.js';
import type { StopReason } from '../../../pso/state/state.js';
import type { Progress } from '../state.js';

interface Purse {
  /** What an evaluation with this fitness has cost. An infinite one gives the most that any can. */
  costOf(fitness: number): number;
  /** What is left, apart from the results that the optimizer has taken in. */
  costLeft(): number;
  onTold(): void;
}

/**
 * Lets a trial start only if the budget could pay for it and for all that are under way, however long their games were.
 * So a search never overspends, and has the same trials on any number of threads.
 */
export function withinBudget(
  optimizer: AskAndTell<number[]>,
  progress: Progress,
  { costOf, costLeft, onTold }: Purse,
): AskAndTell<number[]> {
  const mostCost = costOf(Number.POSITIVE_INFINITY);
  let underWay = 0;
  const canPay = (): boolean => (progress.pendingCost ?? 0) + (underWay + 1) * mostCost <= costLeft();
  return {
    ask(): Trial<number[]> | undefined {
      const trial = canPay() ? optimizer.ask() : undefined;
      if (trial) underWay++;
      return trial;
    },
    tell(trial, value): void {
      underWay--;
      progress.pendingCost = (progress.pendingCost ?? 0) + costOf(value);
      optimizer.tell(trial, value);
      onTold();
    },
    tick: (seconds): void => optimizer.tick?.(seconds),
    get stopReason(): StopReason | undefined {
      return optimizer.stopReason ?? (underWay === 0 && !canPay() ? 'evaluations' : undefined);
    },
  };
}
