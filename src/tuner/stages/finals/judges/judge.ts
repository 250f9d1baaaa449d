import type { Weights } from '../../../../ai/weights.js';
import type { Contender, Evidence, FinalsState } from '../../../run/finals.js';
import type { Settings } from '../../../run/settings.js';
import type { CachedJobs } from '../../cached-jobs.js';
import type { Plan } from '../budget.js';

export interface Arena {
  readonly settings: Settings;
  readonly jobs: CachedJobs;
  readonly judge: Judge;
}

export type Candidate<E extends Evidence> = Pick<Contender<E>, 'weights' | 'tally'>;

export interface Round<E extends Evidence> {
  /** Each candidate's, with the round's trials added. */
  readonly tallies: E[];
  /** One round on. */
  readonly next: FinalsState;
}

/** How the finals tell weights apart under one objective: by *trials*, which cost more and say more with more effort. */
export interface Judge<E extends Evidence = Evidence> {
  readonly noEvidence: E;
  /** A guess. */
  firstPace(settings: Settings): FinalsState['pace'];
  /** A small trial on fixed seeds, outside the budget. Weights that play the same moves get the same result. */
  probe(arena: Arena, weights: Weights): Promise<unknown>;
  playRound(state: FinalsState, arena: Arena, candidates: readonly Candidate<E>[], plan: Plan): Promise<Round<E>>;
  /** Higher is better, on a scale where one full trial is out by a half or so. */
  merit(tally: E): number;
  /** One round of measuring the winner. Undefined when it is known well enough, or the budget has run out. */
  confirm(state: FinalsState, arena: Arena, weights: Weights): Promise<FinalsState | undefined>;
}

/** No other round and no swarm has seen it. */
export function seedOf({ seed }: Settings, { stage, round }: FinalsState, trial: number): string {
  return `${seed}/${stage}/${round}/${trial}`;
}

export function afterRound(state: FinalsState, games: number, pieces: number): FinalsState {
  return { ...state, round: state.round + 1, spent: state.spent + pieces, games: state.games + games };
}
