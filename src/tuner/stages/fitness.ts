import { inParallel } from '../evaluators/evaluator.js';
import type { Cached } from '../problems/judge.js';
import type { Params } from '../problems/space.js';
import type { SwarmSettings } from '../run/settings.js';
import type { Context } from './context.js';

/** Every particle meets the same seeds in an iteration. The very first is the one that `play --seed` plays. */
function swarmSeed({ seed, freshSeeds }: SwarmSettings, iteration: number, sample: number): string {
  const round = freshSeeds ? iteration : 0;
  return round === 0 && sample === 0 ? `${seed}` : `${seed}/swarm/${round}/${sample}`;
}

export async function measureFitness(
  { settings, problem, jobs }: Context,
  candidate: Params,
  iteration: number,
): Promise<Cached<{ fitness: number }>> {
  const values: number[] = [];
  let cached = true;
  await inParallel(settings.games, async (index) => {
    const sample = await problem.sample(candidate, jobs, swarmSeed(settings, iteration, index));
    values[index] = sample.value;
    cached &&= sample.cached;
  });
  return { fitness: values.reduce((sum, value) => sum + value) / settings.games, cached };
}
