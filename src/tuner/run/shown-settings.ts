// The settings of a run as `runs --json` and the page show them: without the user's file, or a command's secrets.

import { playerName } from '../evaluators/referee/tasks.js';
import { withoutSecrets } from '../input/secrets.js';
import type { TuneProgramOptions } from './options.js';
import type { EvolutionSettings, Settings, SwarmSettings } from './settings.js';

export type ShownSettings = SwarmSettings | Omit<EvolutionSettings, 'program' | 'numbers'>;

export function askedWithoutSecrets(asked: TuneProgramOptions): TuneProgramOptions {
  const { command, bot, against } = asked;
  return {
    ...asked,
    ...(command && { command: withoutSecrets(command) }),
    ...(bot && { bot: withoutSecrets(bot) }),
    ...(against && { against: playerName(against) }),
  };
}

export function shownSettings(settings: Settings): ShownSettings {
  if ('swarm' in settings) return settings;
  const { program: _, numbers: __, asked, ...shown } = settings;
  return { ...shown, asked: askedWithoutSecrets(asked) };
}
