// The library's verbs for the guideline game.

import { refuseUnknownOptions } from '../game/errors.js';
import { conform } from './input/conform.js';
import { DEFAULT_DATABASE } from './input/files.js';
import {
  type AttackMeasurement,
  type AttackObserver,
  type AttackOptions,
  attackSchema,
  playSolo,
} from './measure/guideline/attack.js';
import type { NamedPlayer } from './measure/guideline/game-options.js';
import {
  type MatchObserver,
  type MatchOptions,
  type MatchResult,
  matchSchema,
  playMatch,
} from './measure/guideline/match.js';
import { describeIdle, IDLE } from './run/idle-options.js';
import { findPlayers } from './store/load-players.js';
import type { LoadOptions } from './store/load-weights.js';
import { LOAD_KEYS } from './store/load-weights.js';
import { loadFeatureModule } from './weights/modules/load.js';

export type MatchEnvironment = MatchObserver & LoadOptions;
export type AttackEnvironment = AttackObserver & LoadOptions;

function playersOf(
  typed: readonly (string | undefined)[],
  searchWidth: number | undefined,
  options: LoadOptions,
): NamedPlayer[] {
  refuseUnknownOptions(options, [...LOAD_KEYS, 'signal', 'onProgress'], 'the second argument');
  const { db = DEFAULT_DATABASE, featureModule, maximize, onNotice } = options;
  const reading = { module: loadFeatureModule(featureModule), maximize, onNotice };
  const players = findPlayers(typed, db, reading, searchWidth);
  if (searchWidth !== undefined && !players.some(({ spec }) => 'searchWidth' in spec))
    onNotice?.(describeIdle('search-width', IDLE.searchWidth));
  return players;
}

/** Plays pairs of duels. A player is what `loadWeights` takes, or `bot:COMMAND`. */
export async function match(options: MatchOptions, environment: MatchEnvironment = {}): Promise<MatchResult> {
  const { players, ...checked } = conform(matchSchema, options);
  return playMatch(playersOf(players, checked.searchWidth, environment), checked, environment);
}

/** Measures a player's attack in solo games, and compares it with that of `against`. */
export async function measureAttack(
  options: AttackOptions,
  environment: AttackEnvironment = {},
): Promise<AttackMeasurement> {
  const { player, against, ...checked } = conform(attackSchema, options);
  return playSolo(
    playersOf(against === undefined ? [player] : [player, against], checked.searchWidth, environment),
    checked,
    environment,
  );
}
