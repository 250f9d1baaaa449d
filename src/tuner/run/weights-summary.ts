// The summaries of runs that tune our own weights, as the library gives them.
import type { BeamWeights } from '../../ai/beam/weights.js';
import type { Weights } from '../../ai/features/weights.js';
import type { Rules } from '../../game/rules.js';
import type { Life } from '../measure/life-statistics.js';
import type { Estimate } from '../measure/statistics.js';
import type { ObjectiveName } from '../problems/weights/defaults.js';
import type { RatioVerdict, Standing } from './outcome.js';
import type { Answer, FinalsSummary, Summary } from './summary.js';

/** The content of a weights file. */
export interface Best extends Answer {
  readonly weights: Weights;
  readonly rules: Rules;
  readonly versusStart?: RatioVerdict;
  /** The fingerprint of the module that has the features which are not built in. */
  readonly featureModule?: string;
  /** The answer of a run for lines. Under the run's rules, on seeds that played no part in choosing the weights. */
  readonly life?: Life | null;
  /** Whole games, under those rules and on such seeds. Their score is the answer of a run for score. */
  readonly confirmed: Estimate | null;
  readonly provenance: Answer['provenance'] & { readonly maxLines: number };
}

/** `drought` is only in finals of the first release: a second score, with uniform pieces. */
type WeightsStanding = Standing & Estimate & { readonly drought?: Estimate & { readonly height: number } };

export interface RunSummary extends Summary {
  readonly objective?: ObjectiveName;
  readonly best: Best | null;
  /** `height` is that of the board on which the ranking was measured. */
  readonly finals: (Omit<FinalsSummary, 'ranking'> & { height: number; ranking: WeightsStanding[] }) | null;
}

export function isPlayable(best: object | null): best is Best {
  return best !== null && 'rules' in best;
}

/** The content of a weights file for the beam search. */
export interface GuidelineBest extends Answer {
  readonly game: 'guideline';
  readonly weights: BeamWeights;
  readonly versusStart?: RatioVerdict;
}

export interface GuidelineSummary extends Summary {
  readonly objective: 'attack' | 'wins';
  readonly best: GuidelineBest | null;
}

export function playsGuideline(best: object | null): best is GuidelineBest {
  return best !== null && 'game' in best;
}
