// What the finals have found so far. The answer is the head of the ranking, so the two cannot differ.
import { isDeepStrictEqual } from 'node:util';
import { type Comparison, compareFigures, type Figure } from '../measure/comparison.js';
import type { DifferenceVerdict } from '../measure/paired.js';
import type { Judge, Report } from '../problems/judge.js';
import type { SwarmProblem } from '../problems/problem.js';
import type { Params } from '../problems/space.js';
import type { Entrant, Finalist, FinalsState } from './finals.js';

/** A place in the ranking. The problem adds fields of its own. */
export interface Standing extends Omit<Entrant, 'fitness'> {
  readonly figure: Figure;
}

/** The answer against the start, on seeds that had no part in the races. */
export interface RatioVerdict extends Omit<Comparison, 'verdict'> {
  readonly verdict: 'better' | 'unclear' | 'worse';
}

export type Verdict = RatioVerdict | DifferenceVerdict;

/** Its report is of the answer, on those seeds. */
export interface FinalsOutcome extends Report {
  readonly answer?: Entrant;
  readonly versusStart?: Verdict;
  readonly table: {
    /** The low end of the 95% interval; in finals of earlier releases, how far each got in the race; or as a program's. */
    readonly rankedBy: 'lower bound' | 'race' | 'paired test';
    readonly ranking: Standing[];
  };
}

export const NOT_COMPARED: RatioVerdict = { verdict: 'unclear', ratio: null, interval: [0, null] };
export const SAME_AS_START: RatioVerdict = { verdict: 'unclear', ratio: 1, interval: [1, 1] };

export function finalistWith({ leaderboard }: FinalsState, weights: Params | undefined): Finalist | undefined {
  return leaderboard.find((finalist) => isDeepStrictEqual(finalist.weights, weights));
}

function verdictOn(answer: Finalist, start: Finalist | undefined, { figureOf }: Judge): RatioVerdict | undefined {
  if (answer === start) return SAME_AS_START;
  if (!answer.confirmation || !start?.confirmation) return undefined;
  const { verdict, ...ratio } = compareFigures(figureOf(answer.confirmation.tally), figureOf(start.confirmation.tally));
  return { verdict: verdict === 'cannot tell' ? 'unclear' : verdict, ...ratio };
}

export function outcomeOf(state: FinalsState, problem: SwarmProblem, start: Params | undefined): FinalsOutcome {
  const { judge, fields, bestPossible = Number.POSITIVE_INFINITY } = problem;
  const ranked = state.leaderboard.slice(state.answer);
  const ranking = ranked.map(({ weights, origin, tally }): Standing => {
    const { figure, fields: own } = judge.standingOf(tally);
    return { weights, origin, ...own, figure };
  });
  const [answer]: (Finalist | undefined)[] = ranked;
  return {
    ...judge.reportOf(answer?.confirmation?.tally ?? judge.emptyTally),
    answer: answer && {
      ...answer,
      fitness: answer.fitness ?? Math.min(judge.figureOf(answer.tally).mean, bestPossible),
    },
    versusStart: answer && verdictOn(answer, finalistWith(state, start), judge),
    table: { ...fields?.finals, rankedBy: 'lower bound', ranking },
  };
}
