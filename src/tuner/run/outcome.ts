// What a run has found so far. The answer is the head of the ranking, so the two cannot differ.

import { isDeepStrictEqual } from 'node:util';
import type { Report } from '../problems/judge.js';
import type { Problem } from '../problems/problem.js';
import { problemOf } from '../problems/registry.js';
import type { Params } from '../problems/space.js';
import { vectorOf } from '../problems/space.js';
import type { Seen } from '../stats/paired.js';
import { seenIn } from '../stats/paired.js';
import type { Figure, Verdict } from '../stats/verdict.js';
import { NOT_COMPARED } from '../stats/verdict.js';
import type { Entrant, Finalist, FinalsState } from './finals-state.js';
import { finalistWith } from './finals-state.js';
import { OPTIMIZERS } from './optimizers.js';
import type { Run, Scored } from './state.js';

/** A place in the ranking. */
export interface Standing extends Omit<Entrant, 'fitness'> {
  readonly figure: Figure;
}

export interface Outcome {
  /** There is no answer before the first result. */
  readonly answer?: Entrant & Scored;
  /** The answer's measurement, on seeds that had no part in choosing it. */
  readonly report: Report;
  /** The answer against the start. Where the start itself is the answer, this is of the best that the run found. */
  readonly versusStart?: Verdict;
  readonly ranking: readonly Standing[];
}

/** Until the finals have tried anyone, the answer is the search's best. A run that ends with no search keeps its start. */
function searchAnswer({ settings, progress: { searchBest, phase } }: Run, { space }: Problem): Outcome['answer'] {
  const { starts = [], features, optimizer } = settings;
  if (!searchBest && phase === 'done' && starts.length > 0)
    return { weights: starts[0], origin: 'start', fitness: settings.check?.repeated?.value ?? Number.NaN };
  const isStart = starts.some((start) =>
    isDeepStrictEqual(space.paramsAt(vectorOf(start, features)), searchBest?.weights),
  );
  return searchBest && { ...searchBest, origin: isStart ? 'start' : OPTIMIZERS[optimizer].origin };
}

function verdictOn(finals: FinalsState, weights: Params, { judge }: Problem, seen?: Seen): Verdict {
  const [start, answer] = [finalistWith(finals, weights), finals.leaderboard[finals.answer]];
  const challenger = answer === start ? finalistWith(finals, finals.field[0]?.weights) : answer;
  if (!start?.confirmation || !challenger?.confirmation || challenger === start) return NOT_COMPARED;
  const found = judge.compare(challenger.confirmation.tally, start.confirmation.tally, seen);
  // An answer that is the start is neither better nor worse than the start.
  return answer === start ? { ...found, verdict: 'unclear' } : found;
}

export function outcomeOf(run: Run): Outcome {
  const { settings, progress, finals } = run;
  const problem = problemOf(settings);
  const { judge, bestPossible = Number.POSITIVE_INFINITY, plan } = problem;
  const seen = seenIn(progress.stretches ?? [], problem.goal ?? 'max');
  const ranked = finals?.leaderboard.slice(finals.answer) ?? [];
  const [head]: (Finalist | undefined)[] = ranked;
  const report = judge.reportOf(head?.confirmation?.tally ?? judge.emptyTally, seen);
  const ranking = ranked.flatMap(({ weights, origin, tally }, place) => {
    const figure = judge.standingOf(tally) ?? (place === 0 ? report.figure : undefined);
    return figure ? [{ weights, origin, figure }] : [];
  });
  const searched = isDeepStrictEqual(progress.searchBest?.weights, head?.weights) ? progress.searchBest : undefined;
  const measured = (report.figure ?? ranking[0]?.figure)?.mean;
  // Where the search and the finals take the same measure, the one on fresh seeds is the better.
  const fitness =
    (plan.total ? report.figure?.mean : undefined) ??
    head?.fitness ??
    searched?.fitness ??
    Math.min(measured ?? 0, bestPossible);
  const [start] = settings.starts ?? [];
  return {
    answer: head ? { weights: head.weights, origin: head.origin, fitness } : searchAnswer(run, problem),
    report,
    versusStart: start && (finals ? verdictOn(finals, start, problem, seen) : NOT_COMPARED),
    ranking: ranking[0]?.weights === head?.weights ? ranking : [],
  };
}
