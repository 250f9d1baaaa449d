// Samples turns of the NES game, to see how much each weight matters to the choice of a move.

import { weightVector } from '../../../ai/features/weights.js';
import { featuresOfMove } from '../../../ai/nes/features.js';
import { fallOf } from '../../../ai/nes/search.js';
import { NesGame } from '../../../game/nes/game.js';
import { movesFromSpawn } from '../../../game/nes/moves.js';
import { dot } from '../../../pso/evolution/gaussian.js';
import { MOVES_KEPT, type SampledMove, searchCovariance } from '../search-shape.js';
import type { Params } from '../space.js';
import type { NesSettings } from './settings.js';

const TURNS = 600;
/** A game is sampled for so many turns, and the next begins further on, so that every level has its share. */
const TURNS_A_GAME = 60;

/** The games are played at one ply, which often leads to the bad boards on which a score is decided. */
export function nesCovariance(weights: Params, { features, scales, nes: rules }: NesSettings): number[][] {
  const vector = weightVector(weights, features);
  const turns: SampledMove[][] = [];
  while (turns.length < TURNS) {
    const game = new NesGame(rules, `sensitivity/${turns.length}`);
    game.lines = Math.floor((rules.maxLines * turns.length) / TURNS);
    while (!game.over && game.pieces < TURNS_A_GAME) {
      const moves = movesFromSpawn(fallOf(game)).map((move) => {
        const values = featuresOfMove(game, move, features);
        return { move, values, cost: dot(vector, values) };
      });
      turns.push(moves.sort((a, b) => a.cost - b.cost).slice(0, MOVES_KEPT));
      game.play(moves[0].move);
    }
  }
  const choices = turns.filter((moves) => moves.length > 1);
  return searchCovariance(choices, vector, scales);
}
