// The beam search's weights, for their attack in solo games.
import { formatCount } from '../../input/numbers.js';
import { byMean } from '../by-mean.js';
import type { ProblemType, SwarmProblem } from '../problem.js';
import { attackUnit, guidelineProblem, playSolo } from './common.js';
import { type GuidelineSettings, resolveGuideline } from './settings.js';

/** The attack of so many games of the usual length has a standard error of about 0.03 a piece. */
const TRIAL = { samples: 8, merit: (attack: number): number => 16 * attack };

interface Confirmed {
  readonly games: number;
  readonly deaths: number;
}

function open(settings: GuidelineSettings): SwarmProblem {
  const { beamVersion, searchWidth, timed, garbage, maxPieces } = settings;
  return {
    ...guidelineProblem(settings, {
      measure: 'attack',
      unit: attackUnit(settings),
      lead: 'They make',
      ratio: ['They make', 'times as much attack as'],
    }),
    conditions: { beamVersion, searchWidth, timed, garbage, maxPieces },
    judge: byMean({
      cost: maxPieces,
      trial: TRIAL,
      sample: async (candidate, jobs, seed) => {
        const { value, pieces, lost } = await playSolo(settings, candidate, jobs, seed);
        return { value, cost: pieces, deaths: Number(lost) };
      },
      reportFields: ({ count, value, deaths }) => ({
        confirmed: count > 0 ? { games: count, meanAttack: value / count, deaths } : null,
      }),
    }),
    remarksOn: ({ confirmed }: { confirmed?: Confirmed }) =>
      confirmed ? [`They died in ${formatCount(confirmed.deaths)} of ${formatCount(confirmed.games)} games.`] : [],
  };
}

export const attack: ProblemType<GuidelineSettings> = {
  resolve: (asked, sources) => resolveGuideline(asked, sources, 0),
  open,
};
