// Who plays the guideline game: anything that `--weights` takes, or `bot:COMMAND`.
import { InputError } from '../../game/errors.js';
import type { PlayerSpec } from '../evaluators/referee/tasks.js';
import type { NamedPlayer } from '../measure/guideline/options.js';
import type { WeightsReading } from '../weights/file.js';
import { findWeights } from './load-weights.js';

export const BOT_PREFIX = 'bot:';

export function findPlayer(typed: string | undefined, db: string | undefined, reading: WeightsReading): NamedPlayer {
  if (!typed?.startsWith(BOT_PREFIX)) {
    const { weights, rules, featureModule, source } = findWeights(typed, db, reading);
    return { name: typed ?? source, spec: { weights, rules, featureModule } };
  }
  const command = typed.slice(BOT_PREFIX.length).trim();
  if (command === '') throw new InputError(`${BOT_PREFIX} needs a command after it, as in "bot:./cold-clear-2"`);
  return { name: typed, spec: { command, folder: process.cwd() } };
}

/** The player that a bot is tuned against, if that is not its own start. */
export function opponentIn(
  { bot, against }: { readonly bot?: string; readonly against?: string },
  db: string | undefined,
  reading: WeightsReading,
): PlayerSpec | undefined {
  return bot === undefined || against === undefined ? undefined : findPlayer(against, db, reading).spec;
}
