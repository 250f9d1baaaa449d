import { kebabCase } from '../input/names.js';
import type { TuneOptions } from './options.js';

export interface Recipe {
  readonly command: string;
  /** What has no flag: save it as the config.json that `command` names. */
  readonly config?: TuneOptions;
}

export function shellQuote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

const CONFIG_ONLY = ['maxSpeed', 'startingVelocity', 'restartSpeed'];

export function recipeFor(asked: TuneOptions): Recipe {
  const entries = Object.entries(asked);
  const config = entries.filter(([key, value]) => typeof value === 'object' || CONFIG_ONLY.includes(key));
  const flags = entries
    .filter((entry) => !config.includes(entry))
    .map(([key, value]) =>
      typeof value === 'boolean'
        ? `--${value ? '' : 'no-'}${kebabCase(key)}`
        : `--${kebabCase(key)} ${shellQuote(String(value))}`,
    );
  const command = ['tetris-tuner tune', ...flags].join(' ');
  return config.length > 0
    ? { command: `${command} --config config.json`, config: Object.fromEntries(config) }
    : { command };
}
