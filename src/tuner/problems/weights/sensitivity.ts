// Samples turns of straight drops, to see how much each weight matters to the choice of a move.

import { featuresOf, weightVector } from '../../../ai/features/weights.js';
import type { Player } from '../../../ai/search/player.js';
import { type RankedMove, rankMoves } from '../../../ai/search/search.js';
import { Game } from '../../../game/game.js';
import { randomStream } from '../../../game/randomizer.js';
import { featureReader } from '../../weights/scales.js';
import { MOVES_KEPT, searchCovariance } from '../search-shape.js';

const TURNS = 500;
/** This share of the sample's moves is made at random, because life is decided on bad boards. */
const BLUNDERS = 0.1;

function sampleTurns({ weights, ownFeatures, rules }: Player): RankedMove[][] {
  const random = randomStream('sensitivity');
  const turns: RankedMove[][] = [];
  while (turns.length < TURNS) {
    for (
      const game = new Game({ ...rules, hold: false }, `sensitivity/${turns.length}`);
      !game.over && turns.length < TURNS;
    ) {
      const moves = rankMoves(weights, game.board, game.piece, undefined, { ownFeatures });
      turns.push(moves);
      game.play(moves[random() < BLUNDERS ? Math.floor(random() * moves.length) : 0].placement.move);
    }
  }
  return turns.filter((moves) => moves.length > 1);
}

export function dropCovariance(player: Player, scales: readonly number[]): number[][] {
  const { weights, ownFeatures, rules } = player;
  const features = featuresOf(weights);
  const readers = features.map((feature) => featureReader(feature, ownFeatures, rules.height));
  const turns = sampleTurns(player).map((moves) =>
    moves.slice(0, MOVES_KEPT).map(({ cost, placement }) => ({ cost, values: readers.map((read) => read(placement)) })),
  );
  return searchCovariance(turns, weightVector(weights, features), scales);
}

/** Gives each feature's share of the sample's turns in which another move would be better if its weight were 0. */
export function movesChanged(player: Player): Record<string, number> {
  const [{ weights, ownFeatures, rules }, turns] = [player, sampleTurns(player)];
  const shareFor = (feature: string, weight: number): number => {
    const read = featureReader(feature, ownFeatures, rules.height);
    const changed = turns.filter((moves) => {
      const [chosen, ...others] = moves.map(({ cost, placement }) => cost - weight * read(placement));
      return Math.min(...others) < chosen;
    });
    return changed.length / turns.length;
  };
  return Object.fromEntries(Object.entries(weights).map(([feature, weight]) => [feature, shareFor(feature, weight)]));
}
