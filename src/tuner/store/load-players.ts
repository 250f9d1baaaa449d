// Who plays the guideline game: anything that `--weights` takes, or `bot:COMMAND`.

import { InputError } from '../../game/errors.js';
import type { PlayerSpec } from '../evaluators/referee/tasks.js';
import type { NamedPlayer } from '../measure/guideline/options.js';
import { GUIDELINE_PRESET } from '../weights/default-presets.js';
import { beamPlayerOf } from '../weights/guideline.js';
import type { LoadedWeights, WeightsReading } from '../weights/loaded.js';
import { findWeights } from './load-weights.js';

export const BOT_PREFIX = 'bot:';

export const PLAYER_READING = { game: 'either', defaultPreset: GUIDELINE_PRESET } as const;

export function playerOf(loaded: LoadedWeights, searchWidth?: number): PlayerSpec {
  const { weights, rules, featureModule, game } = loaded;
  return game ? beamPlayerOf(loaded, searchWidth) : { weights, rules, featureModule };
}

export function findPlayer(
  typed: string | undefined,
  db: string | undefined,
  reading: WeightsReading,
  searchWidth?: number,
): NamedPlayer {
  if (!typed?.startsWith(BOT_PREFIX)) {
    const loaded = findWeights(typed, db, { ...reading, ...PLAYER_READING });
    return { name: typed ?? loaded.source, spec: playerOf(loaded, searchWidth) };
  }
  const command = typed.slice(BOT_PREFIX.length).trim();
  if (command === '') throw new InputError(`${BOT_PREFIX} needs a command after it, as in "bot:./cold-clear-2"`);
  return { name: typed, spec: { command, folder: process.cwd() } };
}

/** The player that a bot is tuned against, if that is not its own start. */
export function opponentIn(
  { bot, against, searchWidth }: { readonly bot?: string; readonly against?: string; readonly searchWidth?: number },
  db: string | undefined,
  reading: WeightsReading,
): PlayerSpec | undefined {
  return bot === undefined || against === undefined ? undefined : findPlayer(against, db, reading, searchWidth).spec;
}
