// Who plays the guideline game: anything that `--weights` takes, or `bot:COMMAND`.

import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../game/errors.js';
import { DEFAULT_DATABASE } from '../input/files.js';
import type { PlayerSpec } from '../jobs/referee/tasks.js';
import { BOT_PREFIX, playerName } from '../jobs/referee/tasks.js';
import type { NamedPlayer } from '../measure/guideline/game-options.js';
import { describeIdle, IDLE } from '../run/idle-options.js';
import { refuseInGuideline } from '../weights/game-files.js';
import type { LoadedWeights, WeightsReading } from '../weights/loaded.js';
import { loadFeatureModule } from '../weights/modules/load.js';
import { beamPlayerOf } from '../weights/players.js';
import { refuseMixedSigns } from '../weights/signs.js';
import type { LoadOptions } from './load-weights.js';
import { findWeights } from './load-weights.js';

export function playerOf(loaded: LoadedWeights, searchWidth?: number): PlayerSpec {
  refuseInGuideline(loaded);
  const { weights, rules, featureModule, game } = loaded;
  return game ? beamPlayerOf(loaded, searchWidth) : { weights, rules, featureModule };
}

function botNamed(typed: string): NamedPlayer {
  const command = typed.slice(BOT_PREFIX.length).trim();
  if (command === '') throw new InputError(`${BOT_PREFIX} needs a command after it, as in "bot:./cold-clear-2"`);
  return { name: playerName(typed), spec: { command, folder: process.cwd() } };
}

export function findPlayers(
  typed: readonly (string | undefined)[],
  db: string | undefined,
  reading: WeightsReading,
  searchWidth?: number,
): NamedPlayer[] {
  const ours: LoadedWeights[] = [];
  const players = typed.map((one) => {
    if (one?.startsWith(BOT_PREFIX)) return botNamed(one);
    const loaded = findWeights(one, db, { ...reading, game: 'either' });
    ours.push(loaded);
    return { name: one ?? loaded.source, spec: playerOf(loaded, searchWidth) };
  });
  refuseMixedSigns(ours);
  return withDistinctNames(players);
}

/** Two bots whose commands differ only in what is hidden are told apart by their places. */
function withDistinctNames(players: readonly NamedPlayer[]): NamedPlayer[] {
  const hasNamesake = ({ name, spec }: NamedPlayer): boolean =>
    players.some((other) => other.name === name && !isDeepStrictEqual(other.spec, spec));
  return players.map((player, place) =>
    hasNamesake(player) ? { ...player, name: `${player.name} (${place + 1})` } : player,
  );
}

/** The player that a bot is tuned against, if that is not its own start. */
export function opponentIn(
  { bot, against, searchWidth }: { readonly bot?: string; readonly against?: string; readonly searchWidth?: number },
  db: string | undefined,
  reading: WeightsReading,
): PlayerSpec | undefined {
  return bot === undefined || against === undefined
    ? undefined
    : findPlayers([against], db, reading, searchWidth)[0].spec;
}

/** Finds the players that a library call names. With `isWidthAsked`, it says so if none of them has a width. */
export function loadPlayers(
  typed: readonly (string | undefined)[],
  searchWidth: number | undefined,
  options: LoadOptions & Pick<WeightsReading, 'defaultPreset'>,
  isWidthAsked = searchWidth !== undefined,
): NamedPlayer[] {
  const { db = DEFAULT_DATABASE, featureModule, maximize, onNotice, defaultPreset } = options;
  const players = findPlayers(
    typed,
    db,
    { module: loadFeatureModule(featureModule), maximize, onNotice, defaultPreset },
    searchWidth,
  );
  if (isWidthAsked && players.length > 0 && !players.some(({ spec }) => 'searchWidth' in spec))
    onNotice?.(describeIdle('search-width', IDLE.searchWidth));
  return players;
}
