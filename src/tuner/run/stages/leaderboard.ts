// Keeps all the trials of each contender, and decides after every round which of them is the answer.

import type { Problem } from '../../problems/problem.js';
import { meritOf } from '../../stats/paired.js';
import type { Entrant, Finalist, FinalsState } from '../finals-state.js';
import { finalistWith } from '../finals-state.js';

/** A lucky figure is not enough: it takes the lead in a sound measurement, or a lead beyond doubt in all trials. */
function beats(challenger: Finalist, incumbent: Finalist, { judge, winnersKept }: Problem): boolean {
  const [own, other] = [challenger.confirmation, incumbent.confirmation];
  if (own && other && judge.leads(own.tally, other.tally)) return true;
  // Trials against a pool of winners say nothing of a measurement against others.
  return !(winnersKept && other) && judge.compare(challenger.tally, incumbent.tally).verdict === 'better';
}

/** Results that are never negative rank by their lower bounds, so that a few lucky games cannot lead. */
function rankOf({ tally }: Finalist, { judge, goal = 'max' }: Problem): number {
  const figure = judge.standingOf(tally);
  return !figure ? -Number.MAX_VALUE : figure.signed ? meritOf(figure.mean, goal) : figure.interval[0];
}

/** Adds a round's trials. The answer is the highest of the `eligible`, by default all, that beats any incumbent. */
export function record(
  state: FinalsState,
  problem: Problem,
  results: readonly Finalist[],
  eligible?: readonly Entrant[],
): FinalsState {
  const { judge } = problem;
  const known = results.map(({ weights }) => finalistWith(state, weights));
  const updated = results.map((result, index) => ({
    ...known[index],
    ...result,
    tally: judge.merge(known[index]?.tally ?? judge.emptyTally, result.tally),
  }));
  const leaderboard = [...updated, ...state.leaderboard.filter((finalist) => !known.includes(finalist))]
    .map((finalist) => ({ finalist, rank: rankOf(finalist, problem) }))
    .sort((a, b) => b.rank - a.rank)
    .map(({ finalist }) => finalist);
  const next = { ...state, leaderboard };
  const incumbent = finalistWith(next, state.incumbent?.weights);
  const pool = eligible?.map(({ weights }) => finalistWith(next, weights)) ?? leaderboard;
  const isAnswer = (finalist: Finalist): boolean =>
    pool.includes(finalist) && (!incumbent || (finalist !== incumbent && beats(finalist, incumbent, problem)));
  return { ...next, answer: Math.max(leaderboard.indexOf(leaderboard.find(isAnswer) ?? (incumbent as Finalist)), 0) };
}
