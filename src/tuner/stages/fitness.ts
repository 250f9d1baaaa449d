import type { Weights } from '../../ai/weights.js';
import { type GameSpec, inParallel } from '../evaluators/evaluator.js';
import { objectiveOf } from '../measure/objectives.js';
import { addGame, NO_GAMES } from '../measure/statistics.js';
import type { Settings } from '../run/settings.js';
import type { CachedJobs } from './cached-jobs.js';

/** Every particle meets the same games in an iteration. The very first is the one that `play --seed` plays. */
function swarmSeed({ seed, freshSeeds }: Settings, iteration: number, game: number): string {
  const round = freshSeeds ? iteration : 0;
  return round === 0 && game === 0 ? `${seed}` : `${seed}/swarm/${round}/${game}`;
}

/** The part of a job that says who plays, and by which rules. */
export function playerIn(settings: Settings, weights: Weights): Pick<GameSpec, 'weights' | 'rules' | 'featureModule'> {
  const { featureModule } = settings;
  return { weights, rules: objectiveOf(settings).rulesOfPlay(settings.rules), ...(featureModule && { featureModule }) };
}

export interface Fitness {
  /** Averaged over the games. */
  readonly fitness: number;
  readonly cached: boolean;
}

export async function measureFitness(
  jobs: CachedJobs,
  settings: Settings,
  weights: Weights,
  iteration: number,
): Promise<Fitness> {
  const { maxLines } = settings;
  let tally = NO_GAMES;
  let cached = true;
  await inParallel(settings.games, async (game) => {
    const answer = await jobs.play({
      ...playerIn(settings, weights),
      maxLines,
      seed: swarmSeed(settings, iteration, game),
    });
    tally = addGame(tally, answer, maxLines);
    cached &&= answer.cached;
  });
  return { fitness: objectiveOf(settings).fitnessOf(tally), cached };
}
