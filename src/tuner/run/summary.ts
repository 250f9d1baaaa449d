// The answer that a run gives.

import { isDeepStrictEqual } from 'node:util';
import type { Report } from '../problems/judge.js';
import type { Mishaps } from '../problems/mishaps.js';
import { addMishaps } from '../problems/mishaps.js';
import type { AnswerFields } from '../problems/problem.js';
import { problemOf } from '../problems/registry.js';
import type { HoleCost } from '../problems/weights/hole-cost.js';
import type { Figure, Verdict } from '../stats/verdict.js';
import { WEIGHTS_FORMAT_VERSION } from '../weights/schema.js';
import type { FinalsState } from './finals-state.js';
import { STANDINGS_SHOWN } from './finals-state.js';
import { type Improvement, improvementOf } from './improvement.js';
import type { Outcome, Standing } from './outcome.js';
import { outcomeOf } from './outcome.js';
import { type Recipe, recipeFor } from './recipe.js';
import type { SearchStop } from './state.js';
import { type Progress, type Run, type Scored, totalCost } from './state.js';

type Counters = Pick<Progress, 'evaluations' | 'cacheHits' | 'gamesPlayed' | 'pieces' | 'seconds' | 'fraction'>;

/** What `export` writes. */
export interface Answer extends Scored, Omit<Report, 'figure'>, AnswerFields {
  readonly version: number;
  /** A run that had a start has a verdict. */
  readonly versusStart?: Verdict;
  /** The parameters that make no difference, which are set to 0. */
  readonly inert?: readonly string[];
  readonly provenance: Recipe & {
    readonly run: string;
    readonly foundBy: 'swarm' | 'finals' | 'search' | 'start';
    readonly games: number;
    readonly evaluations: number;
    readonly swarmBest: Scored;
  };
}

export interface FinalsSummary extends Pick<FinalsState, 'stage' | 'games' | 'spent' | 'budget'> {
  readonly ranking: readonly Standing[];
  /** This is given only if the budget was too small to choose well. */
  readonly neededBudget?: number;
}

export interface Summary extends Readonly<Counters>, Mishaps {
  readonly run: string;
  readonly objective: string;
  readonly status: 'running' | 'interrupted' | 'finished';
  readonly phase: Progress['phase'];
  readonly stopReason: SearchStop | 'interrupted' | null;
  /** What the search and the finals have cost, as a budget counts it. */
  readonly spent: number;
  /** A run has no best before its first result. */
  readonly best: Answer | null;
  /** The figure of `best`, on seeds that had no part in choosing it. */
  readonly figure?: Figure;

  /** What a hole costs under the weights of `best`, by all the features that count it. */
  readonly holeCost?: HoleCost;
  /** The experiment that the run is part of. */
  readonly experiment?: string;
  readonly finals: FinalsSummary | null;
  /** A limit for `resume`, where a finished run was too small to choose well, to measure its answer or to beat its start. */
  readonly improveWith?: Improvement;
}

export interface Observer<S = Summary> {
  /** Interrupts the run; it can be resumed. */
  readonly signal?: AbortSignal;
  /** Called as the run starts, and a few times a second after. */
  readonly onProgress?: (summary: S) => void;
}

const FOUND_BY = { swarm: 'swarm', refined: 'finals', search: 'search', start: 'start' } as const;

function bestOf(run: Run, { answer, report: { figure: _, ...report }, versusStart }: Outcome): Answer | null {
  if (!answer) return null;
  const [{ name, settings, progress }, { weights, origin, fitness }] = [run, answer];
  const { fields } = problemOf(settings);
  const inert = isDeepStrictEqual(progress.inert?.weights, weights) ? progress.inert : undefined;
  return {
    version: WEIGHTS_FORMAT_VERSION,
    weights: inert?.without ?? weights,
    ...fields?.best,
    fitness,
    ...report,
    ...(versusStart && { versusStart }),
    ...(inert && { inert: inert.features }),
    provenance: {
      run: name,
      foundBy: FOUND_BY[origin],
      ...recipeFor(run),
      ...fields?.provenance,
      games: settings.games,
      evaluations: progress.evaluations,
      swarmBest: progress.searchBest ?? { weights, fitness },
    },
  };
}

function summarizeFinals(finals: FinalsState, { ranking }: Outcome, best: Answer | null): FinalsSummary {
  const { stage, games, spent, budget, neededBudget = 0 } = finals;
  const shown = ranking
    .slice(0, STANDINGS_SHOWN)
    .map((one, place) => (place === 0 && best ? { ...one, weights: best.weights } : one));
  return { stage, ranking: shown, games, spent, budget, ...(neededBudget > budget && { neededBudget }) };
}

export function summarize(run: Run): Summary {
  const { settings, progress, finals } = run;
  const { phase, stopReason, cacheHits, gamesPlayed, pieces, seconds, fraction } = progress;
  const evaluations = problemOf(settings).plan.total ? totalCost(run) : progress.evaluations;
  const status = phase === 'done' ? 'finished' : run.holder ? 'running' : 'interrupted';
  const outcome = outcomeOf(run);
  const [best, improveWith, { figure }] = [bestOf(run, outcome), improvementOf(run, outcome), outcome.report];
  const holeCost = best && problemOf(settings).holeCostOf?.(best.weights);
  return {
    run: run.name,
    objective: settings.objective,
    status,
    phase,
    stopReason: status === 'interrupted' ? status : (stopReason ?? null),
    best,
    ...(figure && { figure }),
    ...(holeCost && { holeCost }),
    ...(settings.experiment && { experiment: settings.experiment }),
    evaluations,
    cacheHits,
    gamesPlayed,
    pieces,
    spent: Math.round(totalCost(run)),
    seconds,
    fraction,
    ...addMishaps(progress.mishaps, finals?.mishaps),
    finals: finals ? summarizeFinals(finals, outcome, best) : null,
    ...(improveWith && { improveWith }),
  };
}
