// The jobs of our own games and their results, as they are checked when they come from another machine.

import * as z from 'zod';
import { BEAM_FEATURES } from '../../ai/beam/features.js';
import { BEAM_VERSION } from '../../ai/beam/game.js';
import { WEIGHT_SCALE } from '../../ai/features/weights.js';
import { IMPORTANCE_FEATURES } from '../../ai/life/importance-features.js';
import { MOST_EFFORT, REPLICATION_VERSION } from '../../ai/life/replication.js';
import { NES_FEATURES } from '../../ai/nes/features.js';
import { NES_VERSION } from '../../ai/nes/game.js';
import { PIECES } from '../../game/pieces.js';
import { RULES_VERSION } from '../../game/rules.js';
import { NO_CLEARS, scoreOf } from '../../game/scoring.js';
import { nesRulesSchema, pliesSchema } from '../input/nes.js';
import { rulesetSchema } from '../input/rulesets.js';
import { maxLinesSchema, rulesSchema, searchWidthSchema, soloSchema } from '../input/schemas.js';
import { byFeature } from '../weights/schema.js';
import type { GameSpec, Job, ThreadKind } from './kinds.js';

/** This number rises with any change to a move of any game. */
export const GAMES_VERSION = RULES_VERSION + REPLICATION_VERSION + BEAM_VERSION + NES_VERSION;

const MOST_SCORES = 8;
const weightSchema = z.int().min(-WEIGHT_SCALE).max(WEIGHT_SCALE);
const seedSchema = z.string().max(200);
export const fingerprintSchema = z.string().regex(/^[0-9a-f]{16}$/);
export const dropPlayerSchema = z.strictObject({
  weights: byFeature(weightSchema, z.number()),
  featureModule: fingerprintSchema.optional(),
  rules: rulesSchema,
});
const playerSchema = dropPlayerSchema.extend({ seed: seedSchema });
export const beamPlayerSchema = z.strictObject({
  weights: z.partialRecord(z.enum(BEAM_FEATURES), weightSchema),
  searchWidth: searchWidthSchema,
});
export const setupSchema = z.strictObject({
  seeds: z.array(seedSchema).min(1).max(2),
  garbage: soloSchema.shape.garbage.optional(),
  maxTurns: soloSchema.shape.maxPieces.optional(),
  rules: rulesetSchema.optional(),
});
const beamGameSchema = setupSchema
  .extend({ kind: z.literal('guideline'), players: z.array(beamPlayerSchema), timed: z.boolean().optional() })
  .refine(({ players, seeds }) => players.length === seeds.length);

const nesGameSchema = z.strictObject({
  kind: z.literal('nes'),
  weights: z.partialRecord(z.enum(NES_FEATURES), weightSchema),
  plies: pliesSchema,
  rules: nesRulesSchema,
  seed: seedSchema,
  isClocked: z.boolean().optional(),
});

const byImportanceFeature = z.array(z.number()).length(IMPORTANCE_FEATURES.length);

export const threadJobSchema = z.union([
  playerSchema.extend({ kind: z.literal('game'), maxLines: maxLinesSchema }),
  playerSchema.extend({
    kind: z.literal('replication'),
    effort: z.int().min(1).max(MOST_EFFORT),
    importance: z.array(byImportanceFeature).max(MOST_SCORES).nullable(),
  }),
  beamGameSchema,
  nesGameSchema,
]);

const drawing = z.string().regex(/^[#.]{10}(\n[#.]{10})*$/);
const gameResultSchema = z.strictObject({
  lines: z.int().min(0),
  pieces: z.int().min(0),
  capped: z.boolean(),
  score: z.int().optional(),
  clears: z.array(z.int().min(0)).length(NO_CLEARS.length).optional(),
});
const nesGameResultSchema = gameResultSchema.required().extend({ milliseconds: z.number().min(0).optional() });
const beamGameResultSchema = z.strictObject({
  pieces: z.int().min(0),
  attack: z.int().min(0),
  lost: z.boolean(),
  winner: z.literal([0, 1, null]),
});
const replicationResultSchema = z.strictObject({
  lines: z.number().min(0),
  deaths: z.number().min(0),
  pieces: z.int().min(0),
  death: z
    .strictObject({
      board: drawing,
      pieces: z.string().regex(/^[IOTSZJL]+$/),
      hold: z.enum(PIECES).optional(),
      lastBoard: drawing,
    })
    .nullable(),
  equations: z
    .strictObject({
      products: z.array(z.number()).length((IMPORTANCE_FEATURES.length * (IMPORTANCE_FEATURES.length + 1)) / 2),
      targets: byImportanceFeature,
    })
    .nullable(),
});

function isResultOfGame(result: unknown, { maxLines, rules: { scoring } }: GameSpec): boolean {
  const game = gameResultSchema.safeParse(result).data;
  if (!game || game.lines > maxLines || game.capped !== (game.lines === maxLines)) return false;
  return scoring ? game.clears !== undefined && game.score === scoreOf(scoring, game.clears) : !game.clears;
}

export const IS_THREAD_RESULT: { readonly [K in ThreadKind]: (result: unknown, job: Job<K>) => boolean } = {
  game: isResultOfGame,
  replication: (result) => replicationResultSchema.safeParse(result).success,
  guideline: (result) => beamGameResultSchema.safeParse(result).success,
  nes: (result) => nesGameResultSchema.safeParse(result).success,
};
