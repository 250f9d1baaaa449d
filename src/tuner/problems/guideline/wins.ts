// The beam search's weights, for their wins against a pool of earlier winners: a hall of fame (Rosin and Belew, 1997).
// The swarm plays solo under garbage instead, as a random particle loses every duel, which tells it nothing.
import { randomStream } from '../../../game/randomizer.js';
import { pairOfSeeds, scoreIn } from '../../evaluators/referee/tasks.js';
import { byMean, type Sampler, type Sums } from '../by-mean.js';
import type { Judge, Round } from '../judge.js';
import type { ProblemType, SwarmProblem } from '../problem.js';
import type { Params } from '../space.js';
import { guidelineProblem, playGame } from './common.js';
import { type GuidelineSettings, resolveGuideline } from './settings.js';

const WINNERS_KEPT = 8;
/** About what reaches a player in a duel. */
const SWARM_GARBAGE = 0.5;
/** Of a pair of duels between good players at the usual width. */
const PIECES_A_PAIR = 400;
/** The share of the points in so many pairs has a standard error of about 0.09. An even match has no merit. */
const TRIAL = { samples: 16, merit: (share: number): number => 6 * (share - 0.5) };

type OpponentOf = (candidate: Params, seed: string, winners: readonly Params[]) => Params;

/** A sample is a pair of duels. */
function judgeAgainst(settings: GuidelineSettings, opponentOf: OpponentOf): Judge<Sums> {
  const sample: Sampler['sample'] = async (candidate, jobs, seed, winners = []) => {
    const players = [candidate, opponentOf(candidate, seed, winners)];
    const [first, second] = await Promise.all(
      pairOfSeeds(seed).map((seeds) => playGame(settings, jobs, players, { seeds })),
    );
    return { value: (scoreIn(first) + scoreIn(second)) / 2, cost: first.pieces + second.pieces };
  };
  return byMean({ cost: PIECES_A_PAIR, games: 2, trial: TRIAL, sample });
}

function judgeOf(settings: GuidelineSettings): Judge<Sums> {
  const { starts = [] } = settings;
  // Half of the duels are against the starts, which the winners would otherwise crowd out.
  const fromPool: OpponentOf = (candidate, seed, winners) => {
    const random = randomStream(`${seed}/opponent`);
    const pick = <T>(options: readonly T[]): T | undefined => options[Math.floor(random() * options.length)];
    return pick(pick([starts, winners].filter((group) => group.length > 0)) ?? []) ?? candidate;
  };
  const againstPool = judgeAgainst(settings, fromPool);
  // Samples that play each other learn faster, but only to beat their own style.
  if (starts.length > 1) return againstPool;
  return {
    ...againstPool,
    playPairs: async (pairs, setup, plan): Promise<Round<Sums>> => {
      const firsts = pairs.map(([first]) => first);
      const round = await judgeAgainst(settings, (first) => pairs[firsts.indexOf(first)][1]).playRound(
        firsts,
        setup,
        plan,
      );
      // A share near a half says nothing of progress.
      return { ...round, calibration: { ...round.calibration, typical: undefined } };
    },
  };
}

function open(settings: GuidelineSettings): SwarmProblem {
  const { starts = [] } = settings;
  return {
    ...guidelineProblem(settings, {
      measure: 'score',
      unit: 'of the points against earlier winners',
      lead: 'They take',
      ratio: ['Against earlier winners they score', 'times as much as'],
      captions: {
        progress:
          'The swarm shows its attack in solo games, and the races the median share of the points in each round.',
      },
      facts: {
        Opponents: `the latest ${WINNERS_KEPT} winners of the run${starts.length > 0 ? ', and its starts' : ''}`,
      },
    }),
    judge: judgeOf(settings),
    winnersKept: WINNERS_KEPT,
  };
}

export const wins: ProblemType<GuidelineSettings> = {
  resolve: (asked, sources) => resolveGuideline(asked, sources, SWARM_GARBAGE),
  open,
};
