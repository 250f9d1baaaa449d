// Finds the weights that make no difference. Nothing holds such a weight back, so it often ends as the largest.

import type { OwnFeatures } from '../../../ai/features/features.js';
import { featuresOf, nameWeights, type Weights, weightsAlong, weightVector } from '../../../ai/features/weights.js';
import { replicate } from '../../../ai/life/replication.js';
import { Autoplay } from '../../../ai/play/autoplay.js';
import type { Player } from '../../../ai/search/player.js';
import { FIRST_LIFE, FIRST_MODEL, importanceFor } from '../../stats/importance.js';

/** Each test is tried only on the weights that passed those before it, so the cheap ones come first. */
const TESTS = [movesIn(16), movesIn(500), replicationOf];
/** About 25,000 pieces, most of them on high stacks. */
const TEST_EFFORT = 16;

function movesIn(maxLines: number): (player: Player) => unknown {
  return (player) => {
    const moves: unknown[] = [];
    const game = new Autoplay({
      ...player,
      maxLines,
      onMove: ({ orientation, x }): number => moves.push(orientation.turns, x),
    });
    while (!game.over) game.advance();
    return moves;
  };
}

function replicationOf(player: Player): unknown {
  return replicate({
    ...player,
    seed: 'inert',
    effort: TEST_EFFORT,
    importance: importanceFor(FIRST_MODEL, FIRST_LIFE, player.rules),
  });
}

/** A move that is best under a weight and under its negation is best under every weight between them, such as 0. */
export function inertFeatures(player: Player): string[] {
  const features = featuresOf(player.weights);
  const vector = weightVector(player.weights, features);
  const negating = (axis: number): Player => ({
    ...player,
    weights: nameWeights(features, vector.with(axis, -vector[axis])),
  });
  const weighted = [...vector.keys()].filter((axis) => vector[axis] !== 0);
  const inert = TESTS.reduce((suspects, test) => {
    const usual = suspects.length > 0 && JSON.stringify(test(player));
    return suspects.filter((axis) => JSON.stringify(test(negating(axis))) === usual);
  }, weighted);
  return inert.length < weighted.length ? inert.map((axis) => features[axis]) : [];
}

export function withoutFeatures(weights: Weights, inert: readonly string[], own?: OwnFeatures): Weights {
  const features = featuresOf(weights);
  const kept = weightVector(weights, features).map((weight, axis) => (inert.includes(features[axis]) ? 0 : weight));
  return weightsAlong(features, kept, own);
}
