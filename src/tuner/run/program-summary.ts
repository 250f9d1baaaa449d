// The summary of a run of someone's program, as the library gives it.
import type { DifferenceVerdict, Mean } from '../measure/paired.js';
import type { Params } from '../problems/space.js';
import type { Answer, Summary } from './summary.js';

export interface BestParams extends Answer {
  /** The same as `weights`. */
  readonly params: Params;
  /** On seeds that had no part in the search. Null until there are some. */
  readonly mean: Mean | null;
  readonly versusStart?: DifferenceVerdict;
}

export interface ProgramSummary extends Summary {
  readonly objective: 'program' | 'bot';
  readonly best: BestParams | null;
}
