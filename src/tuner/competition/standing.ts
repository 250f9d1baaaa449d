// Where a competition stands, which games it has left, and how it counts a pair.

import { isDeepStrictEqual } from 'node:util';
import { isBot, pairOfSeeds, scoreInPair } from '../jobs/referee/tasks.js';
import { faultIn, MOST_FAULTS_TOLD } from '../measure/guideline/commentary.js';
import { seedsInMatch } from '../measure/guideline/duel.js';
import type { Fixture, PlayedGame } from '../measure/guideline/series.js';
import { withGame } from '../measure/guideline/tally.js';
import { addPair } from '../stats/elo.js';
import { rulesOutBothLeads, sprtOf } from '../stats/sprt.js';
import type { Competition, Competitor, Pairing } from './record.js';

export function pairsPlayed({ wins, losses, draws }: Pairing): number {
  return (wins + losses + draws) / 2;
}

export function gamesPlayed({ pairings }: Competition): number {
  return pairings.reduce((games, pairing) => games + 2 * pairsPlayed(pairing), 0);
}

/** Whether a sequential test could never choose, as its players play alike. Our own weights are known to after one pair. */
export function playAlike({
  conditions: { sprt },
  players: [first, second],
  pairings: [pairing],
}: Competition): boolean {
  if (!sprt || sprt[0] >= 0 || sprt[1] <= 0 || pairsPlayed(pairing) === 0) return false;
  return (!isBot(first.spec) && isDeepStrictEqual(first.spec, second.spec)) || rulesOutBothLeads(pairing.pairs, sprt);
}

export function hasEndedEarly(competition: Competition): boolean {
  const {
    conditions: { sprt },
    pairings,
  } = competition;
  return sprt !== undefined && (sprtOf(pairings[0].pairs, sprt).verdict !== 'undecided' || playAlike(competition));
}

export function pairsToPlay(competition: Competition): number {
  const { pairings, plannedPairs } = competition;
  return hasEndedEarly(competition)
    ? 0
    : pairings.reduce((left, pairing) => left + plannedPairs - pairsPlayed(pairing), 0);
}

/** The pairings take turns, so that a tournament that is stopped has about as many games of each. */
export function* pairsToCome({ kind, conditions, pairings, plannedPairs }: Competition): Generator<Fixture[]> {
  const { seed, rules, think, thinkFirst, timeout, moveTime, maxPieces: maxTurns } = conditions;
  for (let pair = Math.min(...pairings.map(pairsPlayed)); pair < plannedPairs; pair++)
    for (const { players } of pairings.filter((pairing) => pairsPlayed(pairing) <= pair)) {
      const seeds =
        kind === 'match' ? seedsInMatch(seed, pair) : pairOfSeeds(`${seed}/tournament/${players.join('-')}/${pair}`);
      yield seeds.map((ofGame) => ({ players, seeds: ofGame, rules, think, thinkFirst, timeout, moveTime, maxTurns }));
    }
}

/** Each player is called what the user said, or else what it calls itself. Namesakes add their version, their command or their place. */
export function namesOf(players: readonly Competitor[]): string[] {
  const distinctions = [
    ({ info }: Competitor): string | undefined => info?.version,
    ({ name, info }: Competitor): string | undefined => info?.name && name,
    (_: Competitor, place: number): string => `${place + 1}`,
  ];
  const names = players.map(({ givenName, info, name }) => givenName ?? info?.name ?? name);
  return players.map((player, place) => {
    const namesakes = [...names.keys()].filter((other) => names[other] === names[place]);
    if (namesakes.length === 1 || player.givenName) return names[place];
    const telling = distinctions.find(
      (mark) =>
        new Set(namesakes.map((other) => mark(players[other], other)).filter(Boolean)).size === namesakes.length,
    );
    return `${names[place]} (${telling?.(player, place)})`;
  });
}

export function withPair(competition: Competition, games: readonly PlayedGame[]): Competition {
  const [{ fixture }] = games;
  const players = competition.players.map((player, index) => {
    const place = fixture.players.indexOf(index);
    const reports = place < 0 ? [] : games.map(({ report }) => report.players[place]);
    return { ...player, info: player.info ?? reports[0]?.info, tally: reports.reduce(withGame, player.tally) };
  });
  const count = (winner: number | null): number => games.filter(({ report }) => report.winner === winner).length;
  const score = scoreInPair(games.map(({ report }) => report));
  const pairings = competition.pairings.map((pairing) => {
    if (!isDeepStrictEqual(pairing.players, fixture.players)) return pairing;
    const { wins, losses, draws, pairs } = pairing;
    return {
      ...pairing,
      pairs: addPair(pairs, score),
      wins: wins + count(0),
      losses: losses + count(1),
      draws: draws + count(null),
    };
  });
  const names = namesOf(players);
  const faults = games.flatMap(({ number, report }) =>
    report.players.flatMap((own, place) => faultIn(own, names[fixture.players[place]], number) ?? []),
  );
  return { ...competition, players, pairings, faults: [...competition.faults, ...faults].slice(0, MOST_FAULTS_TOLD) };
}
