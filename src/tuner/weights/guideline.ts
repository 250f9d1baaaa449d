// Weights of the beam search, which plays the guideline game. They have features of their own.

import * as z from 'zod';
import { BEAM_FEATURES } from '../../ai/beam/features.js';
import { type BeamPlayer, DEFAULT_SEARCH_WIDTH } from '../../ai/beam/search.js';
import { type BeamWeights, beamWeightsAlong } from '../../ai/beam/weights.js';
import type { Weights } from '../../ai/features/weights.js';
import { InputError } from '../../game/errors.js';
import { DEFAULT_RULES } from '../../game/rules.js';
import { conform } from '../input/conform.js';
import { findName, fold, printable, type Vocabulary } from '../input/names.js';
import { searchWidthSchema } from '../input/schemas.js';
import { childrenOf, dataOf, isLeaf, type Tree } from '../input/syntax/tree.js';
import type { LoadedWeights, WeightsReading } from './loaded.js';
import { ABOUT_SHAPE, featureNames, KEY_SYNONYMS, WEIGHTS_FORMAT_VERSION } from './schema.js';
import { asCosts } from './signs.js';

export const BEAM_NAMES: Vocabulary = { kind: 'feature of the guideline game', known: BEAM_FEATURES };

export const beamWeightsSchema: z.ZodType<BeamWeights> = z
  .strictObject(Object.fromEntries(BEAM_FEATURES.map((feature) => [feature, z.number().optional()])))
  .meta({ title: BEAM_NAMES.kind });

const fileSchema = z
  .strictObject({
    ...ABOUT_SHAPE,
    version: z.int().min(1).max(WEIGHTS_FORMAT_VERSION).optional(),
    game: z.literal('guideline').optional(),
    weights: beamWeightsSchema,
    searchWidth: searchWidthSchema.optional(),
    maximize: z.boolean().optional(),
  })
  .meta({ synonyms: KEY_SYNONYMS });

/** How many more of these names the guideline game knows than the other. */
function leadOfGuideline(names: readonly string[], { module }: WeightsReading): number {
  const known = (features: Vocabulary): number => names.filter((name) => findName(name, features)).length;
  return known(BEAM_NAMES) - known(featureNames(module?.features));
}

/** Weights that name no game are for the one that knows more of their names, if that game may be wanted. */
export function namesFitGuideline(names: readonly string[], reading: WeightsReading): boolean {
  return reading.game !== undefined && leadOfGuideline(names, reading) >= (reading.game === 'guideline' ? 0 : 1);
}

function childOf(tree: Tree, key: string): Tree | undefined {
  return childrenOf(tree).find(([name]) => fold(name) === key)?.[1];
}

/** Gives nothing unless the file is for the guideline game. */
export function readBeamFile(tree: Tree, path: string, reading: WeightsReading): LoadedWeights | undefined {
  const [game, weights] = [childOf(tree, 'game'), childOf(tree, 'weights')];
  const saysSo = game && isLeaf(game) && fold(`${game.value}`) === 'guideline';
  const names = childrenOf(weights ?? tree).map(([name]) => name);
  if (saysSo || namesFitGuideline(names, reading))
    return interpretBeamWeights(saysSo || weights ? dataOf(tree) : { weights: dataOf(tree) }, path, reading);
  // One such name, as `combo`, may well be another author's own feature.
  if (leadOfGuideline(names, reading) > 1 && names.every((name) => findName(name, BEAM_NAMES)))
    throw new InputError(
      'these are features of the guideline game; say so with "game": "guideline" beside its "weights"',
    );
  return undefined;
}

export function interpretBeamWeights(document: unknown, source: string, reading: WeightsReading): LoadedWeights {
  const file = conform(fileSchema, document, { notify: reading.onNotice });
  if (Object.values(file.weights).every((weight) => weight === 0))
    throw new InputError('the weights are all zero, so every move would tie; give some such as holes=2,attack=-1');
  const canonical = (weights: Weights): Pick<LoadedWeights, 'weights' | 'game'> => ({
    weights: beamWeightsAlong(Object.keys(weights), Object.values(weights)),
    game: 'guideline',
  });
  const { searchWidth, credit } = file;
  return {
    ...asCosts(file, source, reading, canonical),
    rules: DEFAULT_RULES,
    game: 'guideline',
    ...(searchWidth && { searchWidth }),
    credit,
    source,
  };
}

/** The width that is `asked` for wins over their own. */
export function beamPlayerOf(
  { weights, searchWidth = DEFAULT_SEARCH_WIDTH }: LoadedWeights,
  asked?: number,
): BeamPlayer {
  return { weights, searchWidth: asked ?? searchWidth };
}

/** `what` is a use that only weights for straight drops have. */
export function refuseGuideline({ game, source }: LoadedWeights, what: string): void {
  if (game)
    throw new InputError(
      `the weights from ${printable(source)} play only the guideline game, and ${what} needs weights for straight drops, such as tuned; match, evaluate, play and bot take these`,
    );
}
