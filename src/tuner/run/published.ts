// The summaries of runs as `--json` prints them, and as the library gives them.

import type { BeamWeights } from '../../ai/beam/weights.js';
import type { Weights } from '../../ai/features/weights.js';
import type { Rules } from '../../game/rules.js';
import { problemOf } from '../problems/registry.js';
import type { Params } from '../problems/space.js';
import type { Mean } from '../stats/verdict.js';
import type { Estimate } from '../stats/whole-games.js';
import type { Standing } from './outcome.js';
import type { Run } from './state.js';
import type { Answer, FinalsSummary, Summary } from './summary.js';
import { summarize } from './summary.js';

/** The content of a weights file. */
export interface Best extends Answer {
  readonly weights: Weights;
  readonly rules: Rules;
  /** Whole games under the run's rules, on seeds that had no part in choosing the weights. */
  readonly confirmed: Estimate | null;
  readonly provenance: Answer['provenance'] & { readonly maxLines: number };
}

export interface RunSummary extends Summary {
  readonly best: Best | null;
}

/** The content of a weights file for the beam search. */
export interface GuidelineBest extends Answer {
  readonly game: 'guideline';
  readonly weights: BeamWeights;
}

export interface GuidelineSummary extends Summary {
  readonly best: GuidelineBest | null;
}

export interface BestParams extends Pick<Answer, 'fitness' | 'versusStart'> {
  readonly params: Params;
  /** The result on seeds that had no part in the search, which is null until there are some. */
  readonly mean: Mean | null;
  readonly provenance: Omit<Answer['provenance'], 'swarmBest'>;
}

export interface ProgramSummary extends Omit<Summary, 'best' | 'finals'> {
  readonly best: BestParams | null;
  readonly finals:
    | (Omit<FinalsSummary, 'ranking'> & { ranking: (Omit<Standing, 'weights'> & { params: Params })[] })
    | null;
}

export function isPlayable(best: object | null): best is Best {
  return best !== null && 'rules' in best;
}

export function playsGuideline(best: Answer | null): best is GuidelineBest {
  return best?.game === 'guideline';
}

/** Whether these are weights for any of our games, rather than a program's parameters. */
export function isForOurGames(best: object | null): boolean {
  return best !== null && ('rules' in best || 'game' in best);
}

function asParams({
  weights: params,
  fitness,
  mean = null,
  versusStart,
  provenance: { swarmBest: _, ...provenance },
}: Answer): BestParams {
  return { params, fitness, mean, ...(versusStart && { versusStart }), provenance };
}

export function published(run: Run): Summary | ProgramSummary {
  const summary = summarize(run);
  if (!problemOf(run.settings).publishedAs) return summary;
  const { best, finals } = summary;
  const ranking = finals?.ranking.map(({ weights: params, ...standing }) => ({ params, ...standing })) ?? [];
  return { ...summary, best: best && asParams(best), finals: finals && { ...finals, ranking } };
}
