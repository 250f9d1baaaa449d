// The beam search's weights, for their attack in solo games.

import { formatCount } from '../../input/numbers.js';
import { guidelineRulebook } from '../../jobs/keys.js';
import { byMean } from '../by-mean.js';
import type { Problem, ProblemType } from '../problem.js';
import { attackUnit, guidelineProblem, playSoloGame } from './common.js';
import { type GuidelineSettings, resolveGuideline } from './settings.js';

/** The attack of so many games of the usual length has a standard error of about 0.03 a piece. */
const TRIAL = { samples: 8, merit: (attack: number): number => 16 * attack };

function open(settings: GuidelineSettings): Problem {
  const { garbage, maxPieces } = settings;
  return {
    ...guidelineProblem(settings, {
      measure: 'attack',
      unit: attackUnit(settings),
      lead: 'They make',
      timesAs: 'times as much attack as',
    }),
    conditions: { objective: 'attack', search: guidelineRulebook(settings), garbage, pieces: maxPieces },
    judge: byMean({
      cost: maxPieces,
      trial: TRIAL,
      sample: async (candidate, jobs, seed) => {
        const { value, pieces, lost } = await playSoloGame(settings, candidate, jobs, seed);
        return { value, cost: pieces, deaths: Number(lost) };
      },
      report: ({ count, value, deaths }) => ({
        confirmed: count > 0 ? { games: count, meanAttack: value / count, deaths } : null,
      }),
    }),
    remarksOn: ({ confirmed }) =>
      confirmed && 'deaths' in confirmed
        ? [`They died in ${formatCount(confirmed.deaths)} of ${formatCount(confirmed.games)} games.`]
        : [],
  };
}

export const attack: ProblemType<GuidelineSettings> = {
  resolve: (asked, sources) => resolveGuideline(asked, sources, 0),
  open,
};
