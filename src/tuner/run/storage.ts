// How much disk a run will take. Only its search counts, as a round of the finals keeps no more than its tallies.

import { OPTIMIZERS } from './optimizers.js';
import { searchDeadline } from './stages/budget.js';
import { MOST_SAMPLED_NUMBERS } from './stages/search.js';
import type { Context } from './stages/stage.js';
import type { Progress } from './state.js';

/** A row of the history, a row of the cache, and a number in either take about so many bytes: see bench/soak.js. */
const BYTES = { history: 100, cached: 80, weight: 6, parameter: 24 };
/** The pace of a search is known after so many seconds. */
const SECONDS_FOR_PACE = 10;

/** Gives the most that the rest of the search may store, or 0 where that is not known. */
export function bytesToCome(context: Pick<Context, 'settings' | 'problem'>, progress: Progress): number {
  const [{ swarm, method, budget, features, optimizer, maxTime }, { phase, evaluations, seconds }] = [
    context.settings,
    progress,
  ];
  if (phase !== 'swarm' || (maxTime !== undefined && seconds < SECONDS_FOR_PACE)) return 0;
  const iterations = (swarm ?? method)?.iterations || Number.POSITIVE_INFINITY;
  const affordable = context.problem.plan.total ? budget : budget && (budget * evaluations) / progress.searchCost;
  const planned = Math.min(
    affordable || Number.POSITIVE_INFINITY,
    iterations * OPTIMIZERS[optimizer].population(context.settings, context.problem),
  );
  const inTime = maxTime === undefined ? planned : (evaluations / seconds) * searchDeadline(context, progress);
  const left = Math.min(planned, inTime) - evaluations;
  if (!Number.isFinite(left)) return 0;
  // The random samples of someone's code leave the cache once they are taken in.
  return OPTIMIZERS[optimizer].samplesAtRandom && context.settings.id
    ? left * BYTES.history + BYTES.parameter * Math.min(left * features.length, MOST_SAMPLED_NUMBERS)
    : left * (BYTES.history + BYTES.cached + 2 * BYTES.weight * features.length);
}
