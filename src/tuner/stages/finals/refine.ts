// The rounds in which a cloud of weights looks for something better than the swarm found.
import { canonicalVector, nameWeights, type Weights, weightVector } from '../../../ai/weights.js';
import { addTallies, lifeOf } from '../../measure/statistics.js';
import type { FinalsState, Refining } from '../../run/finals.js';
import type { Settings } from '../../run/settings.js';
import { scaleInto } from '../../weights/bounds.js';
import { cloudAround, drawPairs, moveCloud, sampleAt, settledCentre, UTILITIES, unitLength } from './cloud.js';
import { firstDrought, needsDroughts, ownShare, playDrought, scoreOf } from './drought.js';
import { type Arena, chooseRung, ENOUGH_GAMES, gameCost, planRound, playRound, spendable } from './rounds.js';

/** Of the budget, kept back for the final. */
const FINAL_SHARE = 0.15;
/** These are for each feature. */
const ROUNDS = { fewest: 4, onLadder: 12, most: 24 };
const GAMES_A_ROUND = 120;
const GAMES_A_RUNG = 90;
const MOST_PAIRS = 8;

/** The first pass finds the peak on the low board, which is narrow; the second, with droughts, looks around it. */
const FIRST_PASS_SHARE = 2 / 3;
const SPREAD = { firstPass: 0.1, secondPass: 0.03 };
const FEWEST_PAIRS = 3;
const PAIRS_FOR_EACH_CENTRE = 4;
/** How much shorter the samples should live than the centre, as a log ratio: wide to travel, then narrow to arrive. */
const DROP = { first: 0.35, last: 0.06 };
/** Of the rounds, those whose centres are averaged. */
const TRAIL_SHARE = 0.25;

function weightsAlong(direction: readonly number[], { features }: Settings): Weights {
  return nameWeights(features, canonicalVector(direction));
}

function refiningBudget(state: FinalsState, settings: Settings): number {
  return (
    spendable(state, settings) - Math.min(FINAL_SHARE * state.budget, 2 * ENOUGH_GAMES * gameCost(state, settings))
  );
}

/** A larger budget buys more rounds; on the ladder it soon buys higher boards instead. */
export function startRefining(state: FinalsState, settings: Settings, survivors: readonly Weights[]): FinalsState {
  const { features } = settings;
  const affordable = refiningBudget(state, settings) / gameCost(state, settings) / (GAMES_A_ROUND * features.length);
  const most = state.ladder ? ROUNDS.onLadder : ROUNDS.most;
  const rounds = Math.floor(Math.min(Math.max(affordable, ROUNDS.fewest * features.length), most * features.length));
  const cloud = cloudAround(
    survivors.map((weights) => unitLength(weightVector(weights, features))),
    SPREAD.firstPass,
  );
  const secondPass = needsDroughts(state, settings) ? Math.ceil(FIRST_PASS_SHARE * rounds) : rounds;
  // One weight has no ratio to refine.
  return {
    ...state,
    stage: 'refine',
    round: 0,
    refining: features.length > 1 ? { cloud, rounds, secondPass } : undefined,
  };
}

/** Of the present pass, in rounds. */
function passOf(round: number, { rounds, secondPass }: Refining): { done: number; length: number } {
  const [start, end] = round < secondPass ? [0, secondPass] : [secondPass, rounds];
  return { done: round - start, length: end - start };
}

/** Undefined when the rounds or the budget have run out. */
export async function refineOnce(from: FinalsState, arena: Arena): Promise<FinalsState | undefined> {
  const { settings } = arena;
  if (!from.refining || from.round >= from.refining.rounds) return undefined;
  const { cloud, rounds, secondPass } = from.refining;
  if (from.round === secondPass && !from.drought) {
    const afresh = cloudAround([settledCentre(cloud)], SPREAD.secondPass);
    return { ...from, drought: firstDrought(from, settings), refining: { ...from.refining, cloud: afresh } };
  }
  const allowance = ownShare(from, refiningBudget(from, settings) / (rounds - from.round));
  const state = chooseRung(from, settings, allowance / (GAMES_A_RUNG * settings.features.length));
  const affordable = allowance / gameCost(state, settings) / (2 + 1 / PAIRS_FOR_EACH_CENTRE);
  const pairs = Math.min(Math.floor(affordable), MOST_PAIRS * settings.features.length);
  if (pairs < FEWEST_PAIRS) return undefined;

  // A pair shares its games, so that luck cancels between its halves. The centre plays some of those games too.
  const draws = drawPairs(cloud, pairs, `${settings.seed}/cloud/${state.round}`);
  const samples = draws.map((draw) => sampleAt(cloud, draw));
  const centres: number[][] = new Array(Math.ceil(pairs / PAIRS_FOR_EACH_CENTRE)).fill(cloud.centre);
  const seedSets = [...samples.map((_, index) => index >> 1), ...centres.keys()];
  const round = planRound(
    state,
    settings,
    [...samples, ...centres].map((vector) => weightsAlong(vector, settings)),
    allowance,
  );
  if (!round) return undefined;

  const { next: played, tallies } = await playRound(state, arena, { ...round, seedSets });
  const { next, tallies: droughts } = await playDrought(played, arena, { ...round, seedSets }, allowance);
  const life = lifeOf(tallies.slice(0, samples.length).reduce(addTallies));
  const drop = Math.log((lifeOf(tallies.slice(samples.length).reduce(addTallies)) + 1) / (life + 1));
  const pass = passOf(state.round, from.refining);
  const wanted = DROP.first + ((DROP.last - DROP.first) * pass.done) / pass.length;
  const utilities = UTILITIES[state.ladder ? 'eager' : 'even'](samples.length);
  const scores = samples.map((sample, index) =>
    scaleInto(sample, settings.bounds) ? scoreOf(tallies[index], droughts[index]) : -1,
  );
  const ranked = [...scores.keys()].sort((a, b) => scores[b] - scores[a]).map((index) => draws[index]);
  return {
    ...next,
    life,
    refining: {
      ...from.refining,
      cloud: moveCloud(cloud, { ranked, utilities, slack: wanted - drop }, Math.ceil(TRAIL_SHARE * pass.length)),
    },
  };
}

/** What the cloud sends to the final. */
export function refinedWeights({ refining, round }: FinalsState, settings: Settings): Weights[] {
  const directions = refining && round > 0 ? [settledCentre(refining.cloud), refining.cloud.centre] : [];
  return directions
    .filter((direction) => scaleInto(direction, settings.bounds))
    .map((direction) => weightsAlong(direction, settings));
}
