// What a run aims for. How the finals tell weights apart by it is in stages/finals/judges.

import { DEFAULT_MAX_LINES, DEFAULT_SCORED_LINES } from '../../ai/autoplay.js';
import { FEATURE_SETS } from '../../ai/features.js';
import { type Rules, withoutScoring } from '../../game/rules.js';
import { POINTS, type Scoring } from '../../game/scoring.js';
import type { Tally } from './statistics.js';

export interface Objective {
  /** Of fitness. */
  readonly unit: string;
  readonly defaults: { readonly features: readonly string[]; readonly maxLines: number; readonly scoring?: Scoring };
  /** The part of the rules that its games need. */
  rulesOfPlay(rules: Rules): Rules;
  fitnessOf(tally: Tally): number;
  /** Undefined if there is none. */
  bestPossible(maxLines: number): number | undefined;
  /** The most lines that a game of this fitness can have cleared, were there no cap. */
  linesBehind(fitness: number): number;
}

const lines: Objective = {
  unit: 'lines',
  defaults: { features: FEATURE_SETS.classic, maxLines: DEFAULT_MAX_LINES },
  rulesOfPlay: withoutScoring,
  fitnessOf: (tally: Tally): number => tally.lines / tally.games,
  bestPossible: (maxLines: number): number => maxLines,
  linesBehind: (fitness: number): number => fitness,
};

const score: Objective = {
  unit: 'points',
  defaults: { features: FEATURE_SETS.score, maxLines: DEFAULT_SCORED_LINES, scoring: 'nes' },
  rulesOfPlay: (rules: Rules): Rules => rules,
  fitnessOf: ({ points, games }: Tally): number => (points?.score ?? 0) / games,
  bestPossible: (): undefined => undefined,
  linesBehind: (fitness: number): number => fitness / POINTS.nes[0],
};

export const OBJECTIVES = { lines, score };
export type ObjectiveName = keyof typeof OBJECTIVES;
export const OBJECTIVE_NAMES = Object.keys(OBJECTIVES) as ObjectiveName[];

/** Runs of the first release name none. */
export function objectiveNameOf({ objective = 'lines' }: { readonly objective?: ObjectiveName }): ObjectiveName {
  return objective;
}

export function objectiveOf(settings: { readonly objective?: ObjectiveName }): Objective {
  return OBJECTIVES[objectiveNameOf(settings)];
}
