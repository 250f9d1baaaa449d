// Statistics of results that are scores in pairs of duels. A t-test would take a few equal scores for certainty.
import { addPair, eloOf, meanScore, NO_PAIRS_PLAYED, type Rating } from './elo.js';
import { compareMeans, type PairedVerdict, type Results, type Statistics, verdictOnGain } from './paired.js';

type Score = ReturnType<typeof meanScore>;

const EVEN: Score = { value: 0.5, interval: [0.5, 0.5] };

/** A run that failed has lost both games. */
function scoreOf(results: Results): Score {
  return meanScore(results.reduce((pairs, score) => addPair(pairs, score ?? 0), NO_PAIRS_PLAYED));
}

function compareScores(found: Score, start: Score, pairs: number): PairedVerdict & Rating {
  const { value, interval } = compareMeans(found, start);
  const [low, high] = interval as Score['interval'];
  const inElo = (gain: number): number | null => {
    const [from, to] = [eloOf(start.value), eloOf(start.value + gain)];
    return from === null || to === null ? null : to - from;
  };
  return {
    verdict: verdictOnGain([low, high]),
    difference: { value, interval: [low, high] },
    pairs,
    elo: inElo(value),
    interval: [inElo(low), inElo(high)],
  };
}

/** A start that is itself the opponent scores a half, beyond doubt. */
export function duelStatistics(startIsOpponent: boolean): Statistics {
  return {
    meanOf: (results) => (results.length > 0 ? scoreOf(results) : null),
    compare: (found, start): PairedVerdict & Partial<Rating> =>
      found.length > 0 && start.length > 0
        ? compareScores(scoreOf(found), startIsOpponent ? EVEN : scoreOf(start), found.length)
        : { verdict: 'unclear', difference: null, pairs: 0 },
  };
}
