// From what a user asks for, to the weights of the NES search that are tuned and the games that they play.

import { NES_FEATURES, type NesFeature } from '../../../ai/nes/features.js';
import { NES_VERSION } from '../../../ai/nes/game.js';
import { type NesRules, nesRulesFrom } from '../../../game/nes/rules.js';
import type { NesChoices } from '../../input/nes.js';
import { type FeatureOptions, resolveFeatures, type ScaledSettings } from '../own-game.js';
import type { Sources } from '../problem.js';

export interface NesSettings extends ScaledSettings {
  readonly nesVersion: number;
  readonly nes: NesRules;
  readonly plies: number;
}

/** A third ply takes three times as long, and what two plies learn serves a deeper search. */
const TUNING_PLIES = 2;

/** A scale is a generous size for the feature's weight, beside a weight of 1 for a hole. */
// biome-ignore format: a table
const SCALES: Record<NesFeature, number> = {
  tetrises: 1, burns: 0.3, lostTetrises: 1,
  holes: 1, wellCells: 0.2, cellsToDig: 0.05, readyRows: 0.1, readyWhenHigh: 0.03,
  steps: 0.08, cliffs: 0.12, deepPits: 0.7, shallowPits: 0.2, noSkewFit: 0.2, missingPairs: 0.07,
  leftBlocked: 0.1, nearMiss: 0.08, highStack: 0.05, highWhenEarly: 0.08,
  lowLeft: 0.1, edgeCells: 0.08, slope: 0.02, spread: 0.03,
};

export function resolveNes(asked: NesChoices & FeatureOptions, sources: Sources): NesSettings {
  return {
    ...resolveFeatures(asked, sources, { game: 'nes', sets: { all: NES_FEATURES }, usual: 'all', scales: SCALES }),
    nesVersion: NES_VERSION,
    nes: nesRulesFrom(asked, sources.starts?.[0]?.nes),
    plies: asked.plies ?? TUNING_PLIES,
  };
}
