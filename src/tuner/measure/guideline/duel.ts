import { pairOfSeeds, scoreInPair } from '../../jobs/referee/tasks.js';
import type { Pentanomial } from '../../stats/elo.js';
import { addPair, NO_PAIRS_PLAYED } from '../../stats/elo.js';
import { type GamesOptions, type NamedPlayer, timeControlOf } from './game-options.js';
import { type SavedGame, savedGameOf } from './saved-game.js';
import type { Fixture } from './series.js';
import { playSeries, type Series, type SeriesEnvironment } from './series.js';

/** The seeds of a match's pair of games. The pairs count from 0. */
export function seedsInMatch(seed: number, pair: number): string[][] {
  return pairOfSeeds(`${seed}/match/${pair}`);
}

/** The first game of a match between the two, move by move. It is not stored. Gives nothing if the signal ended it. */
export async function playDuel(
  players: readonly NamedPlayer[],
  options: GamesOptions,
  environment: SeriesEnvironment,
): Promise<SavedGame | undefined> {
  const fixture = {
    players: [0, 1],
    seeds: seedsInMatch(options.seed ?? 1, 0)[0],
    ...timeControlOf(options),
    keepsMoves: true,
  };
  let saved: SavedGame | undefined;
  const count: Series['count'] = ([{ report }]) => {
    saved = savedGameOf(
      fixture,
      players.map(({ name }) => name),
      report,
    );
  };
  await playSeries({ rounds: 1, players, nextRound: () => [fixture], count }, options, environment);
  return saved;
}

/** The first pairs of a match between the two, counted by the first player's points. They are not stored. */
export async function playPairs(
  players: readonly NamedPlayer[],
  rounds: number,
  options: GamesOptions,
  environment: SeriesEnvironment,
): Promise<Pentanomial> {
  let [pairs, begun] = [NO_PAIRS_PLAYED, 0];
  const nextRound = (): Fixture[] =>
    seedsInMatch(options.seed ?? 1, begun++).map((seeds) => ({ players: [0, 1], seeds, ...timeControlOf(options) }));
  const count: Series['count'] = (games) => {
    pairs = addPair(pairs, scoreInPair(games.map(({ report }) => report)));
  };
  await playSeries({ rounds, players, nextRound, count }, options, environment);
  return pairs;
}
