// For score, a trial is as many whole games as its effort. All candidates meet the same pieces.

import jStat from 'jstat';
import { formatWeights, type Weights } from '../../../../ai/weights.js';
import { inParallel } from '../../../evaluators/evaluator.js';
import { OBJECTIVES } from '../../../measure/objectives.js';
import { piecesFor } from '../../../measure/pieces.js';
import { addGame, NO_GAMES, type Tally } from '../../../measure/statistics.js';
import type { FinalsState } from '../../../run/finals.js';
import type { Settings } from '../../../run/settings.js';
import { playerIn } from '../../fitness.js';
import { LEAST_EFFORT, leftInStage, type Plan } from '../budget.js';
import { type Arena, afterRound, type Candidate, type Judge, type Round, seedOf } from './judge.js';
import { confirmByGames, gamesWithin } from './whole-games.js';

/** Ranks of fewer would hardly notice a rare lost game, and the cloud would drift towards risk. */
const GAMES_A_TRIAL = 32;
/** A trial's mean is out by 2% or 3%. */
const MERIT_SCALE = 20;

function probe({ settings, jobs }: Arena, weights: Weights): Promise<unknown> {
  const play = async (_: unknown, game: number): Promise<unknown> => {
    const seed = `${settings.seed}/probe/${game}`;
    return (await jobs.play({ ...playerIn(settings, weights), maxLines: settings.maxLines, seed })).clears;
  };
  return Promise.all(Array.from({ length: LEAST_EFFORT }, play));
}

async function playRound(
  state: FinalsState,
  { settings, jobs }: Arena,
  candidates: readonly Candidate<Tally>[],
  { effort, trialsEach }: Plan,
): Promise<Round<Tally>> {
  const { maxLines, rules } = settings;
  const gamesEach = effort * trialsEach;
  const games = candidates.length * gamesEach;
  const tallies = candidates.map(({ tally }) => tally);
  const keys = candidates.map(({ weights }) => formatWeights(weights));
  // The same weights would only play the same games again.
  const twinsBefore = keys.map((key, at) => keys.slice(0, at).filter((other) => other === key).length);
  let lines = 0;
  await inParallel(games, async (index) => {
    const at = Math.floor(index / gamesEach);
    const seed = seedOf(settings, state, twinsBefore[at] * gamesEach + (index % gamesEach));
    const answer = await jobs.play({ ...playerIn(settings, candidates[at].weights), maxLines, seed });
    tallies[at] = addGame(tallies[at], answer, maxLines);
    lines += answer.lines;
  });
  const pieces = piecesFor(lines, games, rules);
  const typical = jStat.median(tallies.map(OBJECTIVES.score.fitnessOf));
  return {
    tallies,
    next: { ...afterRound(state, games, pieces), typical, pace: { ...state.pace, cost: pieces / games } },
  };
}

async function confirm(state: FinalsState, arena: Arena, weights: Weights): Promise<FinalsState | undefined> {
  const { maxLines } = arena.settings;
  if (state.round > 0) return undefined;
  return confirmByGames(state, arena, weights, { games: gamesWithin(leftInStage(state), maxLines, arena), maxLines });
}

export const byScore: Judge<Tally> = {
  noEvidence: NO_GAMES,
  firstPace: ({ maxLines, rules }: Settings): FinalsState['pace'] => ({
    effort: GAMES_A_TRIAL,
    cost: piecesFor(maxLines, 1, rules),
  }),
  probe,
  playRound,
  merit: (tally: Tally): number => MERIT_SCALE * Math.log1p(OBJECTIVES.score.fitnessOf(tally)),
  confirm,
};
