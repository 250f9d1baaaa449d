// For lines, a trial is a climb under the run's own rules.

import jStat from 'jstat';
import type { ClimbResult } from '../../../../ai/life/climb.js';
import type { Weights } from '../../../../ai/weights.js';
import { inParallel } from '../../../evaluators/evaluator.js';
import { dangerFor, effortFor, FIRST_GUIDE, FIRST_LIFE, learn, SHORT_LIFE } from '../../../measure/guide.js';
import { addClimb, type ClimbTally, estimateLife, NO_CLIMBS, precisionOf } from '../../../measure/life-statistics.js';
import { linesWithin } from '../../../measure/pieces.js';
import type { FinalsState } from '../../../run/finals.js';
import { playerIn } from '../../fitness.js';
import { LEAST_EFFORT, leftInStage, type Plan } from '../budget.js';
import { type Arena, afterRound, type Candidate, type Judge, type Round, seedOf } from './judge.js';
import { confirmByGames, gamesWithin } from './whole-games.js';

/** In pieces for each unit of effort. */
const FIRST_COST = 1500;
/** Of the confirmation's pieces, the most that whole games can take. */
const GAMES_SHARE = 0.15;
/** Whole games are cut off at this many lives, which few reach. */
const LIVES = 3;
const ENOUGH_PRECISION = 0.02;
/** A short budget lowers the effort rather than the number of climbs, which the interval needs. */
const CLIMBS = 64;

/** Enough to see the traps. Where lives are short, the least holds dozens of games. */
function fullEffort(life: number): number {
  return life < SHORT_LIFE ? 2 * LEAST_EFFORT : effortFor(life);
}

/** Where no death was found, it is longer than any where one was. */
function roughLife({ lines, deaths }: Pick<ClimbResult, 'lines' | 'deaths'>): number {
  return (lines + 1) / (deaths + 1e-100);
}

/** A climb also meets high stacks, where weights that agree on low ones may part. */
function probe({ settings, jobs }: Arena, weights: Weights): Promise<ClimbResult> {
  const danger = dangerFor(FIRST_GUIDE, FIRST_LIFE, settings.rules);
  return jobs.climb({ ...playerIn(settings, weights), effort: LEAST_EFFORT, danger, seed: `${settings.seed}/probe` });
}

async function playRound(
  state: FinalsState,
  { settings, jobs }: Arena,
  candidates: readonly Candidate<ClimbTally>[],
  { effort, trialsEach }: Plan,
): Promise<Round<ClimbTally>> {
  // A low cap says nothing of the life, so the first round always splits.
  const { guide = FIRST_GUIDE, typical: expected = FIRST_LIFE } = state;
  const danger = dangerFor(guide, expected, settings.rules);
  const climbs: ClimbResult[] = new Array(candidates.length * trialsEach);
  await inParallel(climbs.length, async (index) => {
    const player = playerIn(settings, candidates[Math.floor(index / trialsEach)].weights);
    climbs[index] = await jobs.climb({ ...player, effort, danger, seed: seedOf(settings, state, index) });
  });
  const pieces = climbs.reduce((sum, climb) => sum + climb.pieces, 0);
  const life = jStat.median(climbs.map(roughLife));
  return {
    tallies: candidates.map(({ tally }, at) =>
      climbs.slice(at * trialsEach, (at + 1) * trialsEach).reduce(addClimb, tally),
    ),
    next: {
      ...afterRound(state, climbs.length, pieces),
      guide: learn(guide, climbs, life),
      typical: life,
      pace: { effort: fullEffort(life), cost: pieces / climbs.length / effort },
    },
  };
}

/** First by whole games, then by climbs. */
async function confirm(state: FinalsState, arena: Arena, weights: Weights): Promise<FinalsState | undefined> {
  const { typical: expected = FIRST_LIFE } = state;
  const { maxLines: cap, rules } = arena.settings;
  if (state.round === 0) {
    const allowance = GAMES_SHARE * leftInStage(state);
    const games = gamesWithin(allowance, Math.min(cap, LIVES * expected), arena);
    return confirmByGames(state, arena, weights, {
      games,
      maxLines: Math.min(cap, linesWithin(allowance / games, rules)),
    });
  }
  const { life: tally = NO_CLIMBS } = state;
  const affordable = leftInStage(state) / state.pace.cost;
  const effortEach = Math.floor(affordable / Math.max(CLIMBS - tally.climbs, 1));
  const effort = Math.max(Math.min(effortEach, effortFor(expected)), LEAST_EFFORT);
  // Half of what is left stays in hand, as room for climbs that run long.
  const trialsEach = Math.min(Math.floor(affordable / effort / 2), CLIMBS);
  if (trialsEach < 2 || (tally.climbs >= CLIMBS && precisionOf(estimateLife(tally)) <= ENOUGH_PRECISION))
    return undefined;
  const { next, tallies } = await playRound(state, arena, [{ weights, tally }], { effort, trialsEach });
  return { ...next, life: tallies[0] };
}

export const byLife: Judge<ClimbTally> = {
  noEvidence: NO_CLIMBS,
  firstPace: (): FinalsState['pace'] => ({ effort: fullEffort(FIRST_LIFE), cost: FIRST_COST }),
  probe,
  playRound,
  merit: (tally: ClimbTally): number => Math.log(roughLife(tally)),
  confirm,
};
