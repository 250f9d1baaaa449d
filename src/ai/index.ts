export type { Feature, FinalBoard, OwnFeature, OwnFeatures } from './features/features.js';
export type { Weights } from './features/weights.js';
export { type GameResult, type PlayOptions, playGame } from './play/autoplay.js';
export { type RankedMove, rankMoves, type SearchOptions } from './search/search.js';
