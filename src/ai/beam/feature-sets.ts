// The features that are tuned for each rule set, unless the user names others.

import { BEAM_FEATURES, type BeamFeature } from './features.js';

// biome-ignore format: a list of names
const GUIDELINE: readonly BeamFeature[] = [
  'holes', 'rowsWithHoles', 'rowTransitions', 'shafts', 'rowsOver10', 'rowsOver15', 'readyRows', 'slots1', 'slots2', 'slots3', 'combo',
  'fourWideRows', 'fourWideAttack', 'singles', 'doubles', 'triples', 'tetrises', 'attack', 'comboSteps', 'wastedT', 'softDrop',
];

export const BEAM_FEATURE_SETS: Readonly<Record<'guideline' | 'tetrio' | 'all', readonly BeamFeature[]>> = {
  guideline: GUIDELINE,
  tetrio: BEAM_FEATURES.filter((feature) => !['fourWideRows', 'fourWideAttack', 'softDrop'].includes(feature)),
  all: BEAM_FEATURES,
};
