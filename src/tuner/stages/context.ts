import type { Jobs } from '../problems/judge.js';
import type { EvolutionProblem, SwarmProblem } from '../problems/problem.js';
import type { EvolutionSettings, SwarmSettings } from '../run/settings.js';

/** What the swarm and its finals work with. */
export interface Context {
  readonly settings: SwarmSettings;
  readonly problem: SwarmProblem;
  readonly jobs: Jobs;
}

export interface EvolutionContext {
  readonly settings: EvolutionSettings;
  readonly problem: EvolutionProblem;
  readonly jobs: Jobs;
}
