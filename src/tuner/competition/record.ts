// What is stored of a match or a tournament. A match is a tournament of two, which may have a sequential test.
// Only sums are kept, so the record does not grow with the games.

import type { Ruleset } from '../../game/guideline/ruleset.js';
import type { FileDigests } from '../input/code-files.js';
import type { PlayerReport, TimeControl } from '../jobs/referee/tasks.js';
import type { Fault } from '../measure/guideline/commentary.js';
import type { NamedPlayer } from '../measure/guideline/game-options.js';
import type { PlayerTally } from '../measure/guideline/tally.js';
import type { Holder } from '../run/state.js';
import type { Meeting } from '../stats/ratings.js';

export interface Competitor extends NamedPlayer {
  /** The name that the user gave it, in place of what it calls itself. */
  readonly givenName?: string;
  readonly info?: PlayerReport['info'];
  /** The version of a bot that has played. */
  readonly files?: FileDigests;
  readonly tally: PlayerTally;
}

/** The games of two players so far, from the side of the first. */
export interface Pairing extends Meeting {
  readonly wins: number;
  readonly losses: number;
  readonly draws: number;
}

/** All that decides a game, apart from who plays it. */
export interface Conditions extends TimeControl {
  readonly seed: number;
  readonly rules?: Ruleset;
  readonly thinkFirst?: number;
  readonly maxPieces?: number;
  readonly searchWidth?: number;
  /** Two leads in Elo, between which a match's sequential test chooses. */
  readonly sprt?: readonly [elo0: number, elo1: number];
  readonly gauntlet?: boolean;
}

export interface Competition {
  readonly kind: 'match' | 'tournament';
  /** A competition that could not be stored has no name. */
  readonly name?: string;
  /** The id tells this competition from any other in the records of what the user has started. */
  readonly id: string;
  readonly conditions: Conditions;
  /** Each pairing plays at most this many pairs of games. */
  readonly plannedPairs: number;
  /** The folders for saved games and for logs, and the file of any feature module. */
  readonly paths: { readonly save?: string; readonly log?: string; readonly featureModule?: string };
  readonly players: readonly Competitor[];
  readonly pairings: readonly Pairing[];
  /** The first few forfeits and losses on time. */
  readonly faults: readonly Fault[];
  /** The time in which it could work. */
  readonly seconds: number;
  /** The process that is playing it now. */
  readonly holder?: Holder;
}

/** Gives the competition with each of its paths changed. */
export function withCompetitionPaths(competition: Competition, change: (path: string) => string): Competition {
  const paths = Object.fromEntries(Object.entries(competition.paths).map(([key, path]) => [key, path && change(path)]));
  const players = competition.players.map((player) =>
    'folder' in player.spec ? { ...player, spec: { ...player.spec, folder: change(player.spec.folder) } } : player,
  );
  return { ...competition, paths, players };
}
