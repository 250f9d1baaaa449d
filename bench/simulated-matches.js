// Matches between players whose true lead is known.
import { addPair, NO_PAIRS_PLAYED, ratingOf, scoreAt } from '../dist/tuner/stats/elo.js';
import { ratingsOf } from '../dist/tuner/stats/ratings.js';
import { sequentialRating, sprtOf } from '../dist/tuner/stats/sprt.js';

/** With chance `luck`, the pieces decide both games of a pair as far as the lead allows. `draws` is a share of games. */
export function pairScore({ elo, luck = 0, draws = 0 }, random) {
  const win = (scoreAt(elo) - draws / 2) / (1 - draws);
  const first = random();
  const second = random() < luck ? 1 - first : random();
  const points = (roll) => (random() < draws ? 0.5 : Number(roll < win));
  return (points(first) + points(second)) / 2;
}

function holds({ interval: [low, high] }, elo) {
  return (low ?? elo) <= elo && elo <= (high ?? elo);
}

export function covers(players, games, random) {
  let pairs = NO_PAIRS_PLAYED;
  for (let played = 0; played < games; played += 2) pairs = addPair(pairs, pairScore(players, random));
  return holds(ratingOf(pairs), players.elo);
}

/** The verdict of a sequential test, and whether the interval at its end holds the true lead. */
export function sequentialTest(players, hypotheses, random) {
  for (let pairs = NO_PAIRS_PLAYED; ; ) {
    pairs = addPair(pairs, pairScore(players, random));
    const { verdict } = sprtOf(pairs, hypotheses);
    if (verdict !== 'undecided') return { verdict, isCovered: holds(sequentialRating(pairs, hypotheses), players.elo) };
  }
}

export function shareOf(count, happens) {
  return Array.from({ length: count }, happens).filter(Boolean).length / count;
}

/** The share of a round robin's intervals that hold the true rating. A player who has only a bound is left out, and moves the mean. */
export function ratingsCovered({ elos, ...kind }, games, random) {
  const meetings = elos.flatMap((_, second) =>
    elos.slice(0, second).map((elo, first) => {
      const scores = Array.from({ length: games / 2 }, () => pairScore({ ...kind, elo: elo - elos[second] }, random));
      return { players: [first, second], pairs: scores.reduce(addPair, NO_PAIRS_PLAYED) };
    }),
  );
  const rated = ratingsOf(elos.length, meetings)
    .map((rating, player) => ({ rating, truth: elos[player] }))
    .filter(({ rating }) => rating.elo !== null);
  const mean = rated.reduce((sum, { truth }) => sum + truth, 0) / rated.length;
  return rated.filter(({ rating, truth }) => holds(rating, truth - mean)).length / rated.length;
}
