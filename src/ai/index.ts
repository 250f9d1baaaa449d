export { Autoplay, type GameResult, type PlayOptions, playGame } from './autoplay.js';
export { type Engine, plainEngine } from './engine.js';
export {
  FEATURE_SETS,
  FEATURES,
  type Feature,
  type FinalBoard,
  measure,
  type OwnFeature,
  type OwnFeatures,
} from './features.js';
export { fastestEngine } from './kernel/kernel.js';
export { type RankedMove, rankMoves, type SearchOptions } from './search.js';
export { canonicalWeights, type Weights } from './weights.js';
