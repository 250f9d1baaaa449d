// A judge whose trial is one replication of the splitting method, under the run's own rules.

import jStat from 'jstat';
import type { ReplicationResult } from '../../../ai/life/replication.js';
import { REPLICATION_VERSION } from '../../../ai/life/replication.js';
import type { Rules } from '../../../game/rules.js';
import type { ImportanceModel } from '../../stats/importance.js';
import { effortFor, FIRST_LIFE, FIRST_MODEL, importanceFor, refit, SHORT_LIFE } from '../../stats/importance.js';
import * as life from '../../stats/life-statistics.js';
import { linesWithin, piecesFor } from '../../stats/pieces.js';
import type { Figure } from '../../stats/verdict.js';
import { addGame, estimate, NO_GAMES, type Tally } from '../../stats/whole-games.js';
import { figureIn } from '../../stats/wording.js';
import type { Calibration, Judge, Report, Round, RoundSetup } from '../judge.js';
import { comparingByRatio, ENOUGH_SAMPLES, LEAST_EFFORT, TRIALS_TO_MEASURE } from '../judge.js';
import type { Params } from '../space.js';
import type { PlayerOf } from './common.js';

interface LifeTally extends life.ReplicationTally {
  readonly wholeGames?: Tally;
}

interface GamesPlan {
  readonly games: number;
  readonly maxLines: number;
}

type LifeCalibration = Calibration & { readonly model?: ImportanceModel };

/** A unit of effort is taken to cost this many pieces, until a round has measured it. */
const FIRST_COST = 1500;
/** Whole games can take at most this share of the confirmation's pieces. */
const GAMES_SHARE = 0.15;
/** Whole games are planned for this many times the life, which one in twenty reaches. */
const LIVES = 3;
/** The mean of `ENOUGH_SAMPLES` games is about this precise. */
const ENOUGH_PRECISION = 0.02;
/** The confirmation's rounds double in size, so that the model is fitted to the weights before most of them. */
const ROUND = { fewest: 8, most: 64 };

/** Where lives are short, the least effort already holds dozens of whole games. */
function fullEffort(lines: number): number {
  return lines < SHORT_LIFE ? 2 * LEAST_EFFORT : effortFor(lines);
}

/** Where no death was found, it is longer than any where one was. */
function roughLife({ lines, deaths }: Pick<ReplicationResult, 'lines' | 'deaths'>): number {
  return (lines + 1) / (deaths + 1e-100);
}

/** Trials that had a part in the choice overstate a life, so the ranking has only a lower bound. */
function standingOf(tally: LifeTally): Figure | undefined {
  const { count, wholeGames } = tally;
  if (count === 0 && !wholeGames?.games) return undefined;
  const bound = count === 0 && wholeGames ? estimate(wholeGames).interval[0] : life.lifeBound(tally);
  return { mean: bound, interval: [bound, null] };
}

function reportOf(tally: LifeTally): Report {
  const confirmed = tally.wholeGames?.games ? estimate(tally.wholeGames) : null;
  const supported = tally.count > 0 ? life.supportedLife(tally) : null;
  const figure = standingOf(tally);
  const bound = figure && figure.mean >= 1 ? { ...figure, rough: true } : undefined;
  return { figure: supported ? figureIn(supported) : bound, life: supported, confirmed };
}

export function byLife(playerOf: PlayerOf, rules: Rules, cap: number): Judge<LifeTally> {
  const playRound: Judge<LifeTally>['playRound'] = async (
    candidates,
    { jobs, seed, ...setup },
    { effort, trialsEach },
  ) => {
    // A low cap says nothing of the life, so the first round always splits.
    const { model = FIRST_MODEL, typical: expected = FIRST_LIFE }: LifeCalibration = setup.calibration;
    const importance = importanceFor(model, expected, rules);
    const roundOf = (results: ReplicationResult[]): Round<LifeTally> => {
      const pieces = results.reduce((sum, result) => sum + result.pieces, 0);
      const typical = jStat.median(results.map(roughLife));
      const tallies = candidates.map((_, at) =>
        results.slice(at * trialsEach, (at + 1) * trialsEach).reduce(life.addReplication, life.NO_REPLICATIONS),
      );
      const cost = pieces / results.length / effort;
      const calibration = { effort: fullEffort(typical), cost, typical, model: refit(model, results, typical) };
      return { tallies, games: results.length, cost: pieces, calibration };
    };
    return jobs.sum({
      inputs: [REPLICATION_VERSION, candidates, seed, effort, model, importance],
      count: candidates.length * trialsEach,
      play: (index, own) =>
        own.run({
          kind: 'replication',
          ...playerOf(candidates[Math.floor(index / trialsEach)]),
          effort,
          importance,
          seed: `${seed}/${index}`,
        }),
      empty: [] as ReplicationResult[],
      add: (results, result) => {
        results.push(result);
        return results;
      },
      finish: roundOf,
    });
  };

  /** No games, if the allowance has no room for a line. */
  const planWholeGames = ({ typical = FIRST_LIFE }: Calibration, allowance: number): GamesPlan => {
    const longest = Math.max(Math.min(cap, LIVES * typical), 1);
    const games = Math.min(Math.max(Math.floor(allowance / piecesFor(longest, 1, rules)), 1), ENOUGH_SAMPLES);
    const maxLines = Math.min(cap, linesWithin(allowance / games, rules));
    return { games: maxLines < 1 ? 0 : games, maxLines };
  };

  const playWholeGames = async (weights: Params, setup: RoundSetup, plan: GamesPlan): Promise<Round<LifeTally>> => {
    const { jobs, seed, calibration } = setup;
    const { games, maxLines } = plan;
    const wholeGames = await jobs
      .sum({
        inputs: [weights, seed, maxLines],
        count: games,
        play: (game, own) => own.run({ kind: 'game', ...playerOf(weights), maxLines, seed: `${seed}/${game}` }),
        empty: NO_GAMES,
        add: (tally, result) => addGame(tally, result, maxLines),
        finish: (tally) => ({ tally }),
      })
      .then(({ tally }) => tally);
    const cost = piecesFor(wholeGames.lines, wholeGames.games, rules);
    return { tallies: [{ ...life.NO_REPLICATIONS, wholeGames }], games: wholeGames.games, cost, calibration };
  };

  const confirm: Judge<LifeTally>['confirm'] = async (weights, known, setup, allowance) => {
    const plan = planWholeGames(setup.calibration, GAMES_SHARE * allowance);
    // An earlier pass may have had no room for a game.
    if (!known.wholeGames || (known.wholeGames.games === 0 && plan.games > 0))
      return playWholeGames(weights, setup, plan);
    const { cost, typical = FIRST_LIFE } = setup.calibration;
    const affordable = allowance / cost;
    // A short budget lowers the effort rather than the number of replications, which the interval needs.
    const effortEach = Math.floor(affordable / Math.max(TRIALS_TO_MEASURE - known.count, 1));
    const effort = Math.max(Math.min(effortEach, effortFor(typical)), LEAST_EFFORT);
    // Half of what is left is kept back, as room for replications that run long.
    const trialsEach = Math.min(Math.floor(affordable / effort / 2), Math.max(known.count, ROUND.fewest), ROUND.most);
    const isPrecise = known.count >= ROUND.most && life.precisionOf(life.estimateLife(known)) <= ENOUGH_PRECISION;
    return trialsEach < 2 || isPrecise ? undefined : playRound([weights], setup, { effort, trialsEach });
  };

  return {
    emptyTally: life.NO_REPLICATIONS,
    firstCalibration: { effort: fullEffort(FIRST_LIFE), cost: FIRST_COST },
    merge: ({ wholeGames: before, ...a }, { wholeGames = before, ...b }) => ({
      ...life.mergeReplications(a, b),
      wholeGames,
    }),
    // Splitting also meets high stacks, where weights that agree on low ones may differ.
    probe: async (weights, jobs, seed): Promise<ReplicationResult> => {
      const importance = importanceFor(FIRST_MODEL, FIRST_LIFE, rules);
      const { cached: _, ...result } = await jobs.run({
        kind: 'replication',
        ...playerOf(weights),
        effort: LEAST_EFFORT,
        importance,
        seed,
      });
      return result;
    },
    playRound,
    confirm,
    merit: (tally) => Math.log(roughLife(tally)),
    ...comparingByRatio((tally: LifeTally) => (tally.count > 0 ? life.lifeFigure(tally) : undefined)),
    standingOf,
    reportOf,
  };
}
