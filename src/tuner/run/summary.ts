// The answer that a run gives.
import { isDeepStrictEqual } from 'node:util';
import type { StopReason } from '../../pso/state/state.js';
import type { Figure } from '../measure/comparison.js';
import { DEFAULT_OBJECTIVE, problemOf } from '../problems/registry.js';
import { vectorOf } from '../problems/space.js';
import { WEIGHTS_FORMAT_VERSION } from '../weights/schema.js';
import { earlierOutcome, isEarlier } from './earlier-finals.js';
import type { Entrant, FinalsRecord } from './finals.js';
import { type Improvement, improvementOf } from './improvement.js';
import { type FinalsOutcome, NOT_COMPARED, outcomeOf, SAME_AS_START, type Verdict } from './outcome.js';
import { NO_PAIRS, pairedOutcome } from './paired-finals.js';
import { type Recipe, recipeFor } from './recipe.js';
import { byEvolution, type Failures, type Progress, type Run, runsOf, type Scored } from './state.js';

/** What `export` writes. The problem adds fields of its own. */
export interface Answer extends Scored {
  readonly version: number;
  /** Wherever the run had a start. */
  readonly versusStart?: Verdict;
  /** The parameters that make no difference. They are set to 0. */
  readonly inert?: readonly string[];
  readonly provenance: Recipe & {
    readonly run: string;
    readonly foundBy: 'swarm' | 'finals' | 'search' | 'start';
    readonly games: number;
    readonly evaluations: number;
    readonly swarmBest: Scored;
  };
}

/** It has `neededBudget` only if the budget was too small to choose well. */
export type FinalsSummary = Omit<FinalsRecord, 'milestones'> & FinalsOutcome['table'];

type Counters = Pick<Progress, 'evaluations' | 'cacheHits' | 'gamesPlayed' | 'pieces' | 'seconds' | 'fraction'>;

export interface Summary extends Readonly<Counters> {
  readonly run: string;
  readonly objective?: string;
  readonly status: 'running' | 'interrupted' | 'finished';
  readonly phase: Progress['phase'];
  readonly stopReason: StopReason | 'interrupted' | null;
  /** Null before the first result. */
  readonly best: Answer | null;
  /** Of `best`, on seeds that had no part in choosing it. */
  readonly figure?: Figure;
  readonly failures?: Failures;
  readonly forfeits?: Progress['forfeits'];
  readonly finals: FinalsSummary | null;
  /** For `resume`, where a finished run was too small to choose well, to measure its answer or to beat its start. */
  readonly improveWith?: Improvement;
}

export interface Observer<S extends Summary = Summary> {
  /** Interrupts the run; it can be resumed. */
  readonly signal?: AbortSignal;
  /** Called as the run starts, and a few times a second after. */
  readonly onProgress?: (summary: S) => void;
}

const FOUND_BY = { swarm: 'swarm', refined: 'finals', search: 'search', start: 'start' } as const;
export const STANDINGS_SHOWN = 8;

function finalsOutcome(run: Run): FinalsOutcome | undefined {
  if (byEvolution(run))
    return run.finals && pairedOutcome(run.finals, run.settings.goal, problemOf(run.settings).statistics);
  const { finals, settings } = run;
  if (!finals) return undefined;
  return isEarlier(finals)
    ? earlierOutcome(finals, settings)
    : outcomeOf(finals, problemOf(settings), settings.starts?.[0]);
}

/** The run's one answer, as it was evaluated: the head of the ranking, or the search's best until there is one. */
export function answerOf(run: Run, outcome = finalsOutcome(run)): Entrant | undefined {
  const { swarmBest } = run.progress;
  const { starts = [], features } = run.settings;
  if (outcome?.answer || !swarmBest) return outcome?.answer;
  const { paramsAt } = problemOf(run.settings).space;
  const isStart = starts.some((start) => isDeepStrictEqual(paramsAt(vectorOf(start, features)), swarmBest.weights));
  return { ...swarmBest, origin: isStart ? 'start' : byEvolution(run) ? 'search' : 'swarm' };
}

/** What an answer says until the finals have measured it. */
function unmeasured(run: Run, { weights, origin }: Entrant): Pick<FinalsOutcome, 'fields' | 'versusStart'> {
  if (byEvolution(run)) return { fields: { params: weights, mean: null }, versusStart: NO_PAIRS };
  const { judge } = problemOf(run.settings);
  const isOnlyStart = origin === 'start' && run.settings.starts?.length === 1;
  return { fields: judge.reportOf(judge.emptyTally).fields, versusStart: isOnlyStart ? SAME_AS_START : NOT_COMPARED };
}

function bestOf(run: Run, outcome: FinalsOutcome | undefined): Answer | null {
  const { name, settings, progress } = run;
  const { fields } = problemOf(settings);
  const answer = answerOf(run, outcome);
  if (!answer) return null;
  const { weights, origin, fitness = 0 } = answer;
  const inert = isDeepStrictEqual(progress.inert?.weights, weights) ? progress.inert : undefined;
  const before = unmeasured(run, answer);
  return {
    version: WEIGHTS_FORMAT_VERSION,
    weights: inert?.without ?? weights,
    ...fields?.best,
    fitness,
    ...before.fields,
    ...outcome?.fields,
    ...(settings.starts && { versusStart: outcome?.versusStart ?? before.versusStart }),
    ...(inert && { inert: inert.features }),
    provenance: {
      run: name,
      foundBy: FOUND_BY[origin],
      ...recipeFor(run),
      ...fields?.provenance,
      games: 'games' in settings ? settings.games : 1,
      evaluations: progress.evaluations,
      swarmBest: progress.swarmBest ?? { weights, fitness },
    },
  };
}

function summarizeFinals(finals: FinalsRecord, { table }: FinalsOutcome, best: Answer | null): FinalsSummary {
  const { stage, games, spent, budget, neededBudget = 0 } = finals;
  const ranking = table.ranking.slice(0, STANDINGS_SHOWN);
  if (best?.inert && ranking[0]) ranking[0] = { ...ranking[0], weights: best.weights };
  return { stage, ...table, ranking, games, spent, budget, ...(neededBudget > budget && { neededBudget }) };
}

export function summarize(run: Run): Summary {
  const { phase, stopReason, cacheHits, gamesPlayed, pieces, seconds, fraction, failures, forfeits } = run.progress;
  const evaluations = byEvolution(run) ? runsOf(run) : run.progress.evaluations;
  const counters = { evaluations, cacheHits, gamesPlayed, pieces, seconds, fraction };
  const status = phase === 'done' ? 'finished' : run.holder ? 'running' : 'interrupted';
  const outcome = finalsOutcome(run);
  const best = bestOf(run, outcome);
  const improveWith = improvementOf(run, outcome);
  return {
    run: run.name,
    objective: run.settings.objective ?? DEFAULT_OBJECTIVE,
    status,
    phase,
    stopReason: status === 'interrupted' ? status : (stopReason ?? null),
    best,
    ...(outcome?.figure && { figure: outcome.figure }),
    ...counters,
    ...(failures && { failures }),
    ...(forfeits && { forfeits }),
    finals: run.finals && outcome ? summarizeFinals(run.finals, outcome, best) : null,
    ...(improveWith && { improveWith }),
  };
}
