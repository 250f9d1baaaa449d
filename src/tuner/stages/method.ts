import type { Snapshot } from '../../pso/state/snapshot.js';
import type { StopReason } from '../../pso/state/state.js';
import type { Evaluator } from '../evaluators/evaluator.js';
import type { Run, Scored } from '../run/state.js';
import type { HistoryRow } from '../store/history.js';

/** A search and the finals that suit it. Both keep the run's `Progress`, which they are made with, up to date. */
export interface Method {
  readonly best: Scored | undefined;
  /** Undefined until they begin. */
  readonly finals: Run['finals'];
  /** Of the whole run, from 0 to 1; null when nothing limits it. */
  readonly fraction: number | null;
  /** The settings have higher limits than those of `before`. */
  extend(before: Run): void;
  /** Undefined if the signal ended it. */
  search(evaluator: Evaluator, signal: AbortSignal): Promise<StopReason | undefined>;
  /** Each step brings `finals` to a state from which they can be resumed. */
  holdFinals(evaluator: Evaluator): AsyncIterable<void>;
  /** What is new since the last call. */
  takeChanges(): { readonly swarm: Snapshot; readonly history: readonly HistoryRow[] };
}
