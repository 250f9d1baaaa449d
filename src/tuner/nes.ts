// The library's verb for the NES game.

import * as z from 'zod';
import { refuseUnknownOptions } from '../game/errors.js';
import { conform } from './input/conform.js';
import { DEFAULT_DATABASE } from './input/files.js';
import { nesChoicesSchema } from './input/nes.js';
import { EVALUATOR_KEYS } from './jobs/open.js';
import type { EvaluateEnvironment } from './measure/evaluate.js';
import { type NesMeasurement, nesGamesSchema, nesSidesOf, playNesGames } from './measure/nes.js';
import { findWeights, LOAD_KEYS, type LoadOptions } from './store/load-weights.js';
import { nesPresetFor } from './weights/default-presets.js';
import { refuseMixedSigns } from './weights/signs.js';

const nesOptionsSchema = nesChoicesSchema
  .extend({ ...nesGamesSchema.shape, player: z.string(), against: z.string() })
  .partial();

export type NesOptions = z.output<typeof nesOptionsSchema>;
export type NesEnvironment = Omit<EvaluateEnvironment & LoadOptions, 'featureModule'>;

/** The NES search has no features of the user's own. */
const ENVIRONMENT_KEYS = [...new Set([...EVALUATOR_KEYS, ...LOAD_KEYS])].filter((key) => key !== 'featureModule');

/** Measures a player's score in whole NES games, and compares it with that of `against`. A player is what `loadWeights` takes. */
export async function measureNes(options: NesOptions, environment: NesEnvironment = {}): Promise<NesMeasurement> {
  refuseUnknownOptions(environment, ENVIRONMENT_KEYS, 'the second argument');
  const { player, against, ...asked } = conform(nesOptionsSchema, options);
  const { db = DEFAULT_DATABASE, maximize, onNotice } = environment;
  const reading = { game: 'nes', defaultPreset: nesPresetFor(asked.hz), maximize, onNotice } as const;
  const loaded = (against === undefined ? [player] : [player, against]).map((spec) => findWeights(spec, db, reading));
  refuseMixedSigns(loaded);
  return playNesGames({ ...asked, ...nesSidesOf(loaded, asked) }, environment);
}
