// In which directions can weights move without changing many moves? Those in which the Fisher information of their softmax
// policy is small (Kakade, "A natural policy gradient", 2001). A search that samples by its inverse loses about as much
// life in every direction, however alike or unlike in size the features are.

import jStat from 'jstat';
import { inverse, Matrix } from 'ml-matrix';
import { featuresOf, weightVector } from '../../../ai/features/weights.js';
import type { Player } from '../../../ai/search/player.js';
import { type RankedMove, rankMoves } from '../../../ai/search/search.js';
import { Game } from '../../../game/game.js';
import { randomStream } from '../../../game/randomizer.js';
import { choleskyFactor } from '../../../pso/evolution/gaussian.js';
import type { Shape } from '../../../pso/generations/mirrored.js';
import { featureReader } from '../../weights/scales.js';
import { scaledLength, scaleInto } from './bounds.js';
import type { WeightsSettings } from './settings.js';

const TURNS = 500;
/** This share of the sample's moves is made at random, because life is decided on bad boards. */
const BLUNDERS = 0.1;
/** The softmax gives the others next to no chance. */
const MOVES_KEPT = 4;
/** How far a first sample changes the costs of close moves, as a share of the temperature. */
const COST_CHANGE = 0.5;
/**
 * Divided by the number of features, this share of the weights' length bounds the directions that the sample says nothing
 * about. Few features need long steps there: with three, the longest lives lie far along such a direction.
 */
const MOST_DEVIATION = 5;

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

/** The covariance is that of canonical weights, with each in units of its scale, and the whole of length 1. */
export function searchCovariance(player: Player, scales: readonly number[]): number[][] {
  const { weights, ownFeatures, rules } = player;
  const features = featuresOf(weights);
  const readers = features.map((feature) => featureReader(feature, ownFeatures, rules.height));
  const length = scaledLength(weightVector(weights, features), scales);
  const turns = sampleTurns(player).map((moves) => moves.slice(0, MOVES_KEPT));
  const temperature = jStat.median(turns.map(([best, second]) => second.cost - best.cost)) || 1;

  const fisher = Matrix.zeros(features.length, features.length);
  for (const moves of turns) {
    const odds = moves.map(({ cost }) => Math.exp((moves[0].cost - cost) / temperature));
    const chances = odds.map((one) => one / jStat.sum(odds));
    const values = new Matrix(
      moves.map(({ placement }) => readers.map((read, axis) => read(placement) * scales[axis])),
    );
    const offsets = values.clone().subRowVector(Matrix.rowVector(chances).mmul(values));
    fisher.add(offsets.transpose().mmul(offsets.clone().mulColumnVector(chances)));
  }
  fisher.mul((features.length * (length / temperature / COST_CHANGE) ** 2) / turns.length);
  const covariance = inverse(fisher.add(Matrix.eye(features.length).div((MOST_DEVIATION / features.length) ** 2)));
  return covariance.add(covariance.transpose()).div(2).to2DArray();
}

/** One game says less than a trial of the finals, but a search has many more of them: its steps are this share of theirs. */
const SEARCH_STEP = 0.7;

/** Gives nothing for a position that has no direction. */
export function searchShape(
  position: readonly number[],
  { scales, bounds }: Pick<WeightsSettings, 'scales' | 'bounds'>,
  covariance: () => number[][],
): Shape | undefined {
  const lengthNow = scaledLength(position, scales);
  if (lengthNow === 0) return undefined;
  const length = scaledLength(scaleInto(position, bounds) ?? position, scales);
  const factor = choleskyFactor(new Matrix(covariance()));
  return (
    factor && {
      rescaling: length / lengthNow,
      factor: factor.map((row, axis) => row.map((entry) => SEARCH_STEP * length * scales[axis] * entry)),
    }
  );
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
