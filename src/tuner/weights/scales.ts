// Features differ in size a hundredfold, and a user's own by anything. This finds a weight at which one affects the moves.

import { FEATURE_SETS, isBuiltIn, measureFeature, type OwnFeatures } from '../../ai/features/features.js';
import { ONE_COLUMN_FEATURES } from '../../ai/features/one-column-features.js';
import { ownCostOf } from '../../ai/features/own-features.js';
import { rankMoves } from '../../ai/search/search.js';
import { type Placement, placements } from '../../game/board.js';
import { Game } from '../../game/game.js';

const SAMPLE_RULES = { height: 20, randomizer: 'uniform' } as const;
const SAMPLE_TURNS = 120;
/** Poor enough to meet high stacks, holes and wells within those turns. */
const SAMPLE_PLAYER = { height: 1, bumpiness: 1, holes: 1 };
/** A feature's scale comes from this quantile of its spreads over the turns. The median would miss one that matters only when lines clear. */
const QUANTILE = 0.9;
/** How far the features of the classic and dt sets differ between a turn's moves. They have a scale of 1. */
const USUAL_SPREAD = 7;
const USUAL_FEATURES: readonly string[] = [
  ...FEATURE_SETS.classic,
  ...FEATURE_SETS.dt,
  ...Object.keys(ONE_COLUMN_FEATURES),
];
/** The sample has next to no large clears. In a run for score these outweigh every other feature, and are found sooner so. */
const CLEARS = { features: ['singles', 'doubles', 'triples', 'tetrises'], scale: 4 };

let turns: Placement[][] | undefined;

/** The legal moves at each turn of one fixed game. */
function sampleTurns(): Placement[][] {
  if (turns) return turns;
  turns = [];
  for (const game = new Game(SAMPLE_RULES, 'scales'); turns.length < SAMPLE_TURNS && !game.over; ) {
    turns.push(placements(game.board, game.piece));
    game.play(rankMoves(SAMPLE_PLAYER, game.board, game.piece)[0].placement.move);
  }
  return turns;
}

export function featureReader(
  feature: string,
  own: OwnFeatures | undefined,
  height: number,
): (placement: Placement) => number {
  const ownValue = ownCostOf({ [feature]: 1 }, own, height);
  return (placement) =>
    isBuiltIn(feature, own)
      ? measureFeature(feature, placement)
      : (ownValue?.of(placement.board.columns, 0, placement.cleared) ?? 0);
}

/** A feature's value after each move of each sample turn. */
export function sampleValues(feature: string, own?: OwnFeatures): number[][] {
  const read = featureReader(feature, own, SAMPLE_RULES.height);
  return sampleTurns().map((moves) => moves.map(read));
}

/** To one digit. That of any other built-in feature is 1 at most, so that it cannot crowd the others out of their integers. */
export function scaleOf(feature: string, own?: OwnFeatures): number {
  if (USUAL_FEATURES.includes(feature)) return 1;
  if (CLEARS.features.includes(feature)) return CLEARS.scale;
  const spreads = sampleValues(feature, own)
    .map((values) => Math.max(...values) - Math.min(...values))
    .filter((spread) => spread > 0)
    .sort((a, b) => a - b);
  const scale = Number(
    (USUAL_SPREAD / (spreads[Math.floor(QUANTILE * spreads.length)] ?? USUAL_SPREAD)).toPrecision(1),
  );
  return isBuiltIn(feature, own) ? Math.min(scale, 1) : scale;
}
