// The library's verbs for the guideline game.

import { refuseUnknownOptions } from '../game/errors.js';
import { type CompetitionEnvironment, conductCompetition } from './compete.js';
import { type MatchOptions, matchSchema, type TournamentOptions, tournamentSchema } from './competition/options.js';
import type { MatchResult, TournamentResult } from './competition/results.js';
import { conform } from './input/conform.js';
import { rulesetOf } from './input/rulesets.js';
import {
  type AttackMeasurement,
  type AttackObserver,
  type AttackOptions,
  attackSchema,
  playSolo,
} from './measure/guideline/attack.js';
import { loadPlayers } from './store/load-players.js';
import { LOAD_KEYS, type LoadOptions } from './store/load-weights.js';
import { presetFor } from './weights/default-presets.js';

export type MatchEnvironment = CompetitionEnvironment<MatchResult>;
export type TournamentEnvironment = CompetitionEnvironment<TournamentResult>;
export type AttackEnvironment = AttackObserver & LoadOptions;

const SERIES_KEYS = [...LOAD_KEYS, 'signal', 'onProgress', 'redis'];

/** Plays pairs of duels. A player is what `loadWeights` takes, or `bot:COMMAND`. With a stored `name` and no players, it resumes that match. */
export async function match(options: MatchOptions, environment: MatchEnvironment = {}): Promise<MatchResult> {
  refuseUnknownOptions(environment, [...SERIES_KEYS, 'trust'], 'the second argument');
  return (await conductCompetition(
    'match',
    conform(matchSchema, options),
    environment as CompetitionEnvironment,
  )) as MatchResult;
}

/** Plays a round robin or a gauntlet. With a stored `name`, it resumes that tournament, and adds any players that are new. */
export async function tournament(
  options: TournamentOptions,
  environment: TournamentEnvironment = {},
): Promise<TournamentResult> {
  refuseUnknownOptions(environment, [...SERIES_KEYS, 'trust'], 'the second argument');
  return (await conductCompetition(
    'tournament',
    conform(tournamentSchema, options),
    environment as CompetitionEnvironment,
  )) as TournamentResult;
}

/** Measures a player's attack in solo games, and compares it with that of `against`. */
export async function measureAttack(
  options: AttackOptions,
  environment: AttackEnvironment = {},
): Promise<AttackMeasurement> {
  refuseUnknownOptions(environment, SERIES_KEYS, 'the second argument');
  const { player, against, ...checked } = conform(attackSchema, options);
  return playSolo(
    loadPlayers(against === undefined ? [player] : [player, against], checked.searchWidth, {
      ...environment,
      defaultPreset: presetFor(rulesetOf(checked)),
    }),
    checked,
    environment,
  );
}
