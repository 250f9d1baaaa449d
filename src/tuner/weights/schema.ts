import * as z from 'zod';
import { FEATURES, type Feature } from '../../ai/features.js';
import type { Vocabulary } from '../input/names.js';

/** What published evaluators call our features. Only names that mean the very same thing belong here. */
const SYNONYMS: Partial<Record<Feature, readonly string[]>> = {
  height: ['aggregateHeight', 'aggHeight', 'cumulativeHeight', 'aggregatedHeight'],
  bumpiness: ['roughness', 'bump', 'unevenness'],
  holes: ['buriedHoles', 'gaps'],
  rowTransitions: ['rowTrans'],
  columnTransitions: ['colTransitions', 'colTrans'],
  wells: ['wellSums', 'cumulativeWells', 'boardWells'],
  rowsWithHoles: ['holeRows', 'rowHoles'],
  diversity: ['patternDiversity'],
  maxHeight: ['maximumHeight', 'highestColumn', 'tallestColumn', 'pileHeight'],
  heightRange: ['relativeHeight', 'altitudeDifference'],
  maxWell: ['maxWellDepth', 'maximumWellDepth', 'deepestWell'],
  weightedCells: ['weightedBlocks'],
  erodedCells: ['erodedPieceCells', 'eroded'],
  lines: [
    'completeLines',
    'completedLines',
    'linesCleared',
    'clearedLines',
    'fullLines',
    'lineClears',
    'clears',
    'rowsCleared',
    'clearedRows',
    'completeRows',
    'fullRows',
    'rowsEliminated',
    'rowsRemoved',
    'removedLines',
  ],
};

export const FEATURE_NAMES: Vocabulary<Feature> = { kind: 'feature', known: FEATURES, synonyms: SYNONYMS };

export function byFeature<T extends z.ZodType>(
  value: T,
): z.ZodObject<Record<Feature, z.ZodOptional<T>>, z.core.$strict> {
  const shape = Object.fromEntries(FEATURES.map((feature) => [feature, value.optional()]));
  return z
    .strictObject(shape as Record<Feature, z.ZodOptional<T>>)
    .meta({ title: FEATURE_NAMES.kind, synonyms: SYNONYMS });
}

export const weightsSchema = byFeature(z.number());
