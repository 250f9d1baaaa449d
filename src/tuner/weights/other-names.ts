// What other authors call our features, and the names on which they disagree.

import type { Feature } from '../../ai/features/features.js';
import { InputError } from '../../game/errors.js';
import { findName, fold, quote, stemOf } from '../input/names.js';

/** Only names that mean the very same thing to most authors belong here. */
export const SYNONYMS: Partial<Record<Feature, readonly string[]>> = {
  height: ['aggregateHeight', 'aggHeight', 'cumulativeHeight', 'aggregatedHeight', 'columnHeights'],
  bumpiness: ['roughness', 'bump', 'unevenness', 'bumpness', 'jaggedness', 'heightDifferences'],
  holes: ['buriedHoles', 'gaps', 'pits'],
  rowTransitions: ['rowTrans', 'horizontalTransitions'],
  columnTransitions: ['colTransitions', 'colTrans', 'verticalTransitions'],
  wells: ['wellSums', 'cumulativeWells', 'cumlWells', 'cumWells', 'boardWells'],
  holeDepth: ['blockades', 'blocksAboveHoles'],
  rowsWithHoles: ['holeRows', 'rowHoles', 'pitRows'],
  diversity: ['patternDiversity', 'patternDiv'],
  maxHeight: ['maximumHeight', 'maxHt', 'maxColumnHeight', 'highestColumn', 'tallestColumn', 'pileHeight'],
  heightRange: ['relativeHeight', 'altitudeDifference'],
  maxWell: ['maxWellDepth', 'maximumWellDepth', 'deepestWell'],
  weightedCells: ['weightedBlocks'],
  landingHeight: ['landingHt'],
  erodedCells: ['erodedPieceCells', 'erodedPieceCellsMetric', 'erodedPieces', 'eroded'],
  lines: ['complete', 'completed', 'clear', 'cleared', 'full', 'filled', 'remove', 'removed', 'eliminated']
    .flatMap((verb) => ['Lines', 'Rows'].flatMap((noun) => [verb + noun, noun + verb]))
    .concat('clears', 'cleared'),
};

/** What the name means here, and what else it may have meant. */
const DISPUTED: Partial<Record<Feature, string>> = {
  wells:
    "Dellacherie's sum of 1 + 2 + … + depth over every well, covered ones too. Others mean wellDepth (the open depths summed), maxWell, deepWells, or 1 + … + depth of the open wells alone, which needs a --feature-module",
  wellDepth: 'the sum of how far each column lies below both neighbours. Others mean maxWell or wells',
  holeDepth: 'the filled cells that lie above a hole, each counted once. Others mean holeBurial',
  height: 'the sum of all column heights. Others mean maxHeight or landingHeight',
};
const PITS = 'empty cells under a filled one. Others mean empty columns, which need a --feature-module';

export function isPits(name: string): boolean {
  return stemOf(name) === 'pit';
}

/** What a name means here and to others, if authors use it in several senses. `aggregateHeight` says which height it is. */
export function disputeOver(name: string, feature: string): string | undefined {
  if (isPits(name) && feature === 'holes') return PITS;
  return feature === 'height' && stemOf(name) !== feature ? undefined : DISPUTED[feature as Feature];
}

/** A line for a name that is read in our sense. `height` alone is our own name for that feature. */
export function describeDispute(name: string, feature: string): string | undefined {
  const meaning = fold(name) === 'height' ? undefined : disputeOver(name, feature);
  return meaning && `Authors differ on ${quote(name)}. Here it is ${meaning}.`;
}

const TALLEST_AS_HEIGHT =
  /(?<![a-z_])height["']?\]?[ \t]*[:=][ \t]*(\w+(\.|::))?max\(|\bheight\w*["']?\]?[ \t]*\*[ \t]*(\w+(\.|::))?max\(/i;

/** Source code may show that its `height` is the tallest column, where ours is the sum of them all. */
export function refuseTallestAsHeight(names: readonly string[], text: string): void {
  const name = names.find((one) => stemOf(one) === 'height');
  if (
    name &&
    !names.some((one) => findName(one, { known: ['maxHeight'], synonyms: SYNONYMS })) &&
    TALLEST_AS_HEIGHT.test(text)
  )
    throw new InputError(
      `its code seems to take the tallest column for ${quote(name)}, where we take the sum of all heights; call that weight maxHeight or aggregateHeight`,
    );
}

/** The mend for names that we have no feature for. */
export function describeStubs(names: readonly string[]): string {
  const identifier = (name: string): string => name.replace(/\W+/g, '_').replace(/^[^a-z]+/i, '') || 'mine';
  const stubs = names.map((name) => `export const ${identifier(name)} = ({ heights, columns }) => 0;`);
  return `Or write your own in a file, and add --feature-module FILE: ${stubs.join(' ')}`;
}
