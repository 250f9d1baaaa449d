import * as z from 'zod';
import { FEATURES } from '../../ai/features.js';
import { canonicalWeights, featuresOf, WEIGHT_SCALE, type Weights } from '../../ai/weights.js';
import { InputError } from '../../game/errors.js';
import { makeRules, type Rules } from '../../game/rules.js';
import { conform, isRecord } from '../input/conform.js';
import { readDocument } from '../input/document.js';
import { fold } from '../input/names.js';
import { rulesSchema, weightsSchema } from '../input/schemas.js';

export const WEIGHTS_FORMAT_VERSION = 1;
export const EXAMPLE_WEIGHTS = 'height=2.3,bumpiness=0.85,holes=1.4';

const fileSchema = z.strictObject({
  version: z.int().min(1).optional(),
  weights: weightsSchema,
  rules: rulesSchema.partial().optional(),
  // These describe the weights, and have no effect on play.
  fitness: z.unknown().optional(),
  life: z.unknown().optional(),
  confirmed: z.unknown().optional(),
  provenance: z.unknown().optional(),
  credit: z.string().optional(),
  note: z.unknown().optional(),
});

export interface LoadedWeights {
  /** Canonical: as they are played. */
  readonly weights: Weights;
  /** The file's own rules, with the defaults for what it leaves open. */
  readonly rules: Rules;
  /** Where they came from, in words. */
  readonly source: string;
  /** Whose they are, where the file says. */
  readonly credit?: string;
}

/** Canonical weights that prefer some moves to others, with no weight lost to rounding. */
export function playableWeights(weights: Weights): Weights {
  const canonical = canonicalWeights(weights);
  if (Object.values(canonical).every((weight) => weight === 0)) {
    throw new InputError(`the weights are all zero, so every move would tie; give some such as ${EXAMPLE_WEIGHTS}`);
  }
  const lost = featuresOf(weights).find((feature) => weights[feature] !== 0 && canonical[feature] === 0);
  if (lost) {
    throw new InputError(
      `${lost} is under 1/${2 * WEIGHT_SCALE} of the largest weight and would round to zero; raise it, or write 0`,
    );
  }
  return canonical;
}

export function withPlayableWeights<T extends { weights: Weights; against?: Weights }>(options: T): T {
  const { weights, against } = options;
  return { ...options, weights: playableWeights(weights), against: against && playableWeights(against) };
}

function interpretWeights(document: unknown): Omit<LoadedWeights, 'source'> {
  const entry = (key: string): unknown =>
    isRecord(document) ? Object.entries(document).find(([name]) => fold(name) === key)?.[1] : undefined;
  const version = Number(entry('version'));
  if (version > WEIGHTS_FORMAT_VERSION) {
    throw new InputError(
      `it has format version ${version}, and this release reads up to ${WEIGHTS_FORMAT_VERSION}; upgrade tetris-tuner`,
    );
  }
  if (Array.isArray(document) || Array.isArray(entry('weights'))) {
    throw new InputError(
      'a list does not say which weight is which; name them, as in {"weights": {"height": 2.3, "holes": 1.4}}',
    );
  }
  const bare = entry('weights') === undefined && FEATURES.some((feature) => entry(fold(feature)) !== undefined);
  const { weights, rules, credit } = conform(fileSchema, bare ? { weights: document } : document);
  return { weights: playableWeights(weights), rules: makeRules(rules), credit };
}

/** With `bytes`, `path` only names the file in messages. */
export function readWeightsFile(path: string, bytes?: Uint8Array): LoadedWeights {
  return { ...readDocument(path, interpretWeights, bytes), source: path };
}
