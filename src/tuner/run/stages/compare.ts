// The last stage measures the winner of the races, the incumbent and the start, on seeds that had no part in choosing them.

import { isDeepStrictEqual } from 'node:util';
import jStat from 'jstat';
import type { Confirmation, Finalist, FinalsState } from '../finals-state.js';
import { finalistWith } from '../finals-state.js';
import { leftInStage } from './budget.js';
import { record } from './leaderboard.js';
import type { Context, Stage } from './stage.js';
import { afterRound, defendersOf, distinct, roundSetup } from './stage.js';

/** The cost up to which all can be raised, lowest first, with so much more to spend. */
function commonLevel(costs: readonly number[], more: number): number {
  const sorted = costs.toSorted((a, b) => a - b);
  return Math.min(...sorted.map((_, last) => (more + jStat.sum(sorted.slice(0, last + 1))) / (last + 1)));
}

/** Plays a round for each who is behind. The stage is over when all are known well enough, or the budget has run out. */
async function playRound(state: FinalsState, context: Context): Promise<FinalsState | undefined> {
  const [{ problem, settings }, { judge }] = [context, context.problem];
  const entrants = distinct([...state.field.slice(0, 1), ...defendersOf(state, settings)]);
  const unmeasured: Confirmation = { tally: judge.emptyTally, cost: 0, calibration: state.calibration };
  const known = entrants.map(({ weights }) => finalistWith(state, weights)?.confirmation ?? unmeasured);
  const plays = entrants.map(({ weights }) => !isDeepStrictEqual(weights, judge.opponent));
  const level = commonLevel(
    known.filter((_, at) => plays[at]).map(({ cost }) => cost),
    leftInStage(state, problem),
  );
  const setup = roundSetup(state, context);
  const rounds = await Promise.all(
    known.map(({ tally, cost, calibration }, at) =>
      plays[at]
        ? judge.confirm(entrants[at].weights, tally, { ...setup, calibration }, Math.max(level - cost, 0))
        : undefined,
    ),
  );
  const played = rounds.filter((round) => round !== undefined);
  if (played.length === 0) return undefined;

  const results = entrants.map((entrant, at): Finalist => {
    const [before, round] = [known[at], rounds[at]];
    if (!round) return { ...entrant, tally: judge.emptyTally, confirmation: before };
    const [fresh] = round.tallies;
    const confirmation = {
      tally: judge.merge(before.tally, fresh),
      cost: before.cost + round.cost,
      calibration: round.calibration,
    };
    // Where the races are against a pool, these trials have other opponents, and are kept apart.
    return { ...entrant, tally: problem.winnersKept ? judge.emptyTally : fresh, confirmation };
  });
  const next = played.reduce(
    (before, round) => afterRound(before, { ...round, calibration: state.calibration }),
    state,
  );
  return record(next, problem, results, entrants);
}

export const compare: Stage = { enter: (state) => state, playRound };
