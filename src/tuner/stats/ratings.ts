// Ratings of many players by maximum likelihood, in the Bradley–Terry model: a player's expected score against another is
// the logistic function of their difference. A pair of games shares its luck, so the intervals go by the spread of the pairs.

import jStat from 'jstat';
import { inverse, Matrix } from 'ml-matrix';
import { bisect, type Pentanomial, type Rating } from './elo.js';
import { TAIL } from './verdict.js';

/** The pairs that two players have played, from the side of the first. */
export interface Meeting {
  readonly players: readonly [first: number, second: number];
  readonly pairs: Pentanomial;
}

const ELO_PER_LOGIT = 400 / Math.LN10;
const NEWTON = { steps: 100, longest: 1, tolerance: 1e-10 };
/** No bound lies further than this many logits from the others. */
const FARTHEST = 30;
/** A meeting's own spread counts as much as that of all meetings once it has this much information. Four even pairs have 2. */
const PRIOR_INFORMATION = 2;
const UNKNOWN: Rating = { elo: null, interval: [null, null] };

function logistic(lead: number): number {
  return 1 / (1 + Math.exp(-lead));
}

/** The first player's points. A pair's outcome counts its half points. */
export function pointsIn(pairs: Pentanomial): number {
  return jStat.sum(pairs.map((count, outcome) => (count * outcome) / 2));
}

/** The same pairs from the side of this player, who is one of the two. */
export function seenBy(player: number, { players, pairs }: Meeting): Meeting {
  return players[0] === player ? { players, pairs } : { players: [player, players[0]], pairs: pairs.toReversed() };
}

/** Ratings are finite only within a group in which points have gone from each player to each other, directly or through others. */
function largestGroup(count: number, meetings: readonly Meeting[]): number[] {
  const players = Array.from({ length: count }, (_, player) => player);
  const scoredAgainst = players.map((player) =>
    meetings
      .filter((meeting) => meeting.players.includes(player))
      .map((meeting) => seenBy(player, meeting))
      .flatMap(({ players: [, other], pairs }) => (pointsIn(pairs) > 0 ? other : [])),
  );
  const reach = players.map((player) => {
    const reached = new Set([player]);
    for (const one of reached) for (const other of scoredAgainst[one]) reached.add(other);
    return reached;
  });
  const groups = players.map((player) =>
    players.filter((other) => reach[player].has(other) && reach[other].has(player)),
  );
  return groups.reduce((largest, group) => (group.length > largest.length ? group : largest));
}

/** Sums a weight for each meeting over the difference of its two players. */
function laplacian(count: number, meetings: readonly Meeting[], weights: readonly number[]): Matrix {
  const matrix = Matrix.zeros(count, count);
  for (const [at, { players }] of meetings.entries())
    for (const row of players)
      for (const column of players)
        matrix.set(row, column, matrix.get(row, column) + (row === column ? weights[at] : -weights[at]));
  return matrix;
}

/** The ratings, in logits with a mean of 0, and their standard errors, of players who form one group. */
function fit(count: number, meetings: readonly Meeting[]): { logits: number[]; errors: number[] } {
  const centring = Matrix.ones(count, count).div(count);
  let logits = new Array<number>(count).fill(0);
  const expectedIn = ({ players: [first, second] }: Meeting): number => logistic(logits[first] - logits[second]);
  const informationIn = (meeting: Meeting): number =>
    2 * jStat.sum(meeting.pairs) * expectedIn(meeting) * (1 - expectedIn(meeting));
  const inverseInformation = (): Matrix =>
    inverse(laplacian(count, meetings, meetings.map(informationIn)).add(centring)).sub(centring);

  for (
    let [steps, longest] = [0, Number.POSITIVE_INFINITY];
    steps < NEWTON.steps && longest > NEWTON.tolerance;
    steps++
  ) {
    const gradient = new Array<number>(count).fill(0);
    for (const meeting of meetings) {
      const surplus = pointsIn(meeting.pairs) - 2 * jStat.sum(meeting.pairs) * expectedIn(meeting);
      gradient[meeting.players[0]] += surplus;
      gradient[meeting.players[1]] -= surplus;
    }
    const step = inverseInformation().mmul(Matrix.columnVector(gradient)).to1DArray();
    longest = Math.max(...step.map(Math.abs));
    const share = Math.min(NEWTON.longest / longest, 1);
    logits = logits.map((logit, player) => logit + share * step[player]);
  }

  // Independent games would have squares equal to their information. Pairs mostly have less, and the sandwich estimate allows for that.
  const information = meetings.map(informationIn);
  const squares = meetings.map((meeting) =>
    jStat.sum(meeting.pairs.map((some, outcome) => some * (outcome / 2 - 2 * expectedIn(meeting)) ** 2)),
  );
  const pooled = (jStat.sum(squares) + PRIOR_INFORMATION) / (jStat.sum(information) + PRIOR_INFORMATION);
  const spreads = information.map(
    (own, at) => (own * (squares[at] + PRIOR_INFORMATION * pooled)) / (own + PRIOR_INFORMATION),
  );
  const bread = inverseInformation();
  return {
    logits,
    errors: bread
      .mmul(laplacian(count, meetings, spreads))
      .mmul(bread)
      .diag()
      .map(Math.sqrt),
  };
}

/** The rating of a player who has won or lost every pair of these meetings, which are from that player's side. */
function boundFrom(meetings: readonly Meeting[], logitOf: (player: number) => number): Rating {
  const pairs = jStat.sum(meetings.map((meeting) => jStat.sum(meeting.pairs)));
  const points = jStat.sum(meetings.map((meeting) => pointsIn(meeting.pairs)));
  if (pairs === 0 || (points > 0 && points < 2 * pairs)) return UNKNOWN;
  const [side, most] = [points > 0 ? 1 : -1, jStat.studentt.inv(1 - TAIL, pairs) ** 2 / 2];
  // As in a match, a pair is one result, and the bound is where a test of the likelihood ratio rejects.
  const lossAt = (logit: number): number =>
    -jStat.sum(
      meetings.map(
        (meeting) => jStat.sum(meeting.pairs) * Math.log(logistic(side * (logit - logitOf(meeting.players[1])))),
      ),
    );
  const bound = ELO_PER_LOGIT * bisect(side * FARTHEST, -side * FARTHEST, (logit) => lossAt(logit) <= most);
  return { elo: null, interval: side > 0 ? [bound, null] : [null, bound] };
}

/**
 * Gives each player's Elo, with a mean of 0 in the largest group. Anyone else has won or lost every game against that group,
 * and gets a bound. Where there is no group, a bound is over the player's own opponents.
 */
export function ratingsOf(count: number, all: readonly Meeting[]): Rating[] {
  const meetings = all.filter(({ pairs }) => jStat.sum(pairs) > 0);
  const largest = largestGroup(count, meetings);
  const group = largest.length > 1 ? largest : [];
  const within = meetings
    .filter(({ players }) => players.every((player) => group.includes(player)))
    .map(
      ({ players: [first, second], pairs }): Meeting => ({
        players: [group.indexOf(first), group.indexOf(second)],
        pairs,
      }),
    );
  const { logits, errors } = group.length > 0 ? fit(group.length, within) : { logits: [], errors: [] };
  const degrees = jStat.sum(within.map(({ pairs }) => jStat.sum(pairs))) - group.length + 1;
  const reach = jStat.studentt.inv(1 - TAIL, Math.max(degrees, 1));

  return Array.from({ length: count }, (_, player): Rating => {
    const at = group.indexOf(player);
    if (at >= 0) {
      const [elo, margin] = [ELO_PER_LOGIT * logits[at], ELO_PER_LOGIT * reach * errors[at]];
      return { elo, interval: [elo - margin, elo + margin] };
    }
    const own = meetings.filter(({ players }) => players.includes(player)).map((meeting) => seenBy(player, meeting));
    const telling = own.filter(({ players: [, other] }) => group.length === 0 || group.includes(other));
    return boundFrom(telling, (other) => logits[group.indexOf(other)] ?? 0);
  });
}
