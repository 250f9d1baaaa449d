import * as z from 'zod';
import { FEATURES, type Feature, type OwnFeatures } from '../../ai/features/features.js';
import type { Weights } from '../../ai/features/weights.js';
import { conform } from '../input/conform.js';
import type { Notify, Vocabulary } from '../input/names.js';
import { ruleChoicesSchema } from '../input/schemas.js';
import { describeStubs, SYNONYMS } from './other-names.js';

export const WEIGHTS_FORMAT_VERSION = 1;

const FEATURE_KIND = 'feature';

export const KEY_SYNONYMS = {
  maximize: ['maximise'],
  credit: ['author'],
  note: ['remarks', 'comment', 'description', 'about', 'name'],
};

export function featureNames(own: OwnFeatures = {}): Vocabulary {
  const known = [...new Set([...FEATURES, ...Object.keys(own)])];
  return { kind: FEATURE_KIND, known, synonyms: SYNONYMS, mendFor: describeStubs };
}

type ByFeature<T> = Partial<Record<Feature, T>> | Record<string, T>;

/** Other names pass here. `conform` has refused all but those of the module in use. */
export function byFeature<T>(builtIn: z.ZodType<T>, own: z.ZodType<T> = builtIn): z.ZodType<ByFeature<T>> {
  const shape = Object.fromEntries(FEATURES.map((feature) => [feature, builtIn.optional()]));
  return z.object(shape).catchall(own).meta({ title: FEATURE_KIND, synonyms: SYNONYMS }) as z.ZodType<ByFeature<T>>;
}

export const weightsSchema = byFeature(z.number());

/** These keys describe the weights, and have no effect on play. */
export const ABOUT_SHAPE = {
  fitness: z.unknown().optional(),
  life: z.unknown().optional(),
  confirmed: z.unknown().optional(),
  versusStart: z.unknown().optional(),
  inert: z.unknown().optional(),
  provenance: z.unknown().optional(),
  credit: z.string().optional(),
  note: z.unknown().optional(),
};

const fileSchema = z
  .strictObject({
    version: z.int().min(1).optional(),
    weights: weightsSchema,
    maximize: z.boolean().optional(),
    rules: ruleChoicesSchema.optional(),
    /** A fingerprint, never a path. */
    featureModule: z.string().optional(),
    ...ABOUT_SHAPE,
  })
  .meta({ synonyms: KEY_SYNONYMS });

export const FILE_KEYS = { known: Object.keys(fileSchema.shape), synonyms: KEY_SYNONYMS };

export type WeightsFile = Omit<z.output<typeof fileSchema>, 'weights'> & { readonly weights: Weights };

/** Checks a document in our own format. */
export function checkFile(document: unknown, own: OwnFeatures | undefined, notify?: Notify): WeightsFile {
  return conform(fileSchema, document, { notify, extraKeys: own });
}
