// The answer that a run gives.

import type { Rules } from '../../game/rules.js';
import type { StopReason } from '../../pso/state.js';
import type { Life } from '../measure/life-statistics.js';
import { type ObjectiveName, objectiveNameOf } from '../measure/objectives.js';
import { type Estimate, estimate } from '../measure/statistics.js';
import { WEIGHTS_FORMAT_VERSION } from '../weights/schema.js';
import { type Entrant, type FinalsRecord, lifeOfWinner, type Standing, standings } from './finals.js';
import { isV1, type StoredFinals, standingsV1 } from './finals-v1.js';
import { type Recipe, recipeFor } from './recipe.js';
import type { Progress, Run, Scored } from './state.js';

/** The content of a weights file. */
export interface Best extends Scored {
  readonly version: number;
  readonly rules: Rules;
  /** The fingerprint of the module that has the features which are not built in. */
  readonly featureModule?: string;
  /** The answer of a run for lines. Under the run's rules, on seeds that played no part in choosing the weights. */
  readonly life?: Life | null;
  /** Whole games, under those rules and on such seeds. Their score is the answer of a run for score. */
  readonly confirmed: Estimate | null;
  readonly provenance: Recipe & {
    readonly run: string;
    readonly foundBy: 'swarm' | 'finals';
    readonly maxLines: number;
    readonly games: number;
    readonly evaluations: number;
    readonly swarmBest: Scored;
  };
}

interface FinalsSummary extends Pick<FinalsRecord, 'stage' | 'games' | 'spent' | 'budget'> {
  /** Of the board that the ranking was measured on. */
  readonly height: number;
  readonly ranking: Standing[];
  /** Only if the budget was too small to choose well: one that would do. */
  readonly neededBudget?: number;
}

export interface RunSummary {
  readonly run: string;
  readonly objective?: ObjectiveName;
  readonly status: 'running' | 'interrupted' | 'finished';
  readonly phase: Progress['phase'];
  readonly stopReason: StopReason | 'interrupted' | null;
  /** Null before the first result. */
  readonly best: Best | null;
  readonly evaluations: number;
  readonly cacheHits: number;
  readonly gamesPlayed: number;
  readonly pieces: number;
  readonly seconds: number;
  readonly fraction: number | null;
  readonly finals: FinalsSummary | null;
}

export interface Observer {
  /** Interrupts the run; it can be resumed. */
  readonly signal?: AbortSignal;
  /** Called as the run starts, and a few times a second after. */
  readonly onProgress?: (summary: RunSummary) => void;
}

function bestOf(run: Run): Best | null {
  const { name, settings, progress, finals } = run;
  const { swarmBest, evaluations } = progress;
  if (!swarmBest) return null;
  // Until the finals have a winner, their leading entrant is a better answer than the first to reach the cap.
  const field: readonly Entrant[] = finals?.field ?? [];
  const leader = field.find((entrant): entrant is Entrant & Scored => entrant.fitness !== undefined);
  const { weights, fitness } = finals?.winner ?? leader ?? swarmBest;
  return {
    version: WEIGHTS_FORMAT_VERSION,
    weights,
    rules: settings.rules,
    ...(settings.featureModule && { featureModule: settings.featureModule }),
    fitness,
    life: finals && !isV1(finals) ? lifeOfWinner(finals) : null,
    confirmed: finals?.confirmation.games ? estimate(finals.confirmation) : null,
    provenance: {
      run: name,
      foundBy: finals?.winner?.origin === 'refined' ? 'finals' : 'swarm',
      ...recipeFor(run),
      maxLines: settings.maxLines,
      games: settings.games,
      evaluations,
      swarmBest,
    },
  };
}

const STANDINGS_SHOWN = 8;

function summarizeFinals(finals: StoredFinals, rules: Rules): FinalsSummary {
  const { stage, games, spent, budget } = finals;
  const [height, ranking, neededBudget = 0] = isV1(finals)
    ? [finals.fieldHeight, standingsV1(finals)]
    : [rules.height, standings(finals), finals.neededBudget];
  const shortfall = neededBudget > budget && { neededBudget };
  return { stage, height, ranking: ranking.slice(0, STANDINGS_SHOWN), games, spent, budget, ...shortfall };
}

export function summarize(run: Run): RunSummary {
  const { phase, stopReason, evaluations, cacheHits, gamesPlayed, pieces, seconds, fraction } = run.progress;
  const { finals } = run;
  const status = phase === 'done' ? 'finished' : run.holder ? 'running' : 'interrupted';
  return {
    run: run.name,
    objective: objectiveNameOf(run.settings),
    status,
    phase,
    stopReason: status === 'interrupted' ? status : (stopReason ?? null),
    best: bestOf(run),
    evaluations,
    cacheHits,
    gamesPlayed,
    pieces,
    seconds,
    fraction,
    finals: finals ? summarizeFinals(finals, run.settings.rules) : null,
  };
}
