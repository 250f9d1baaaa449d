// How often each depth of the NES search chooses another move than a far wider one does, and what its margins save.

import { fastestNes } from '../dist/ai/kernel/nes-kernel.js';
import { WIDTHS_BY_PLIES } from '../dist/ai/nes/widths.js';
import { NesGame } from '../dist/game/nes/game.js';
import { loadWeights } from '../dist/tuner/index.js';
import { nesPlayerOf } from '../dist/tuner/weights/players.js';
import { sized } from './support.js';

const POSITIONS = sized(2000, 3);
// biome-ignore format: a row of the table in widths.ts
const WIDEST = { firsts: [20, 99], pairs: [[30, 1], [12, 0.5], [5, 0.2]], replies: [3, 0.2], openingMoves: [20, 4], openingPlies: 4 };
const [{ weights, rules }, engine] = [nesPlayerOf(loadWeights(process.argv[2] ?? 'tuned-nes')), fastestNes()];

const positions = [];
for (let seed = 0; positions.length < POSITIONS; seed++)
  for (const game = new NesGame(rules, `widths/${seed}`); !game.over && positions.length < POSITIONS; ) {
    if (game.pieces % 5 === 0) positions.push({ ...game });
    game.play(engine.choose({ weights, plies: 3 }, game, game.next));
  }

function movesWith(plies, widths) {
  WIDTHS_BY_PLIES[plies - 1] = widths;
  const [player, before] = [{ weights, plies }, engine.boardsJudged];
  const choices = positions.map((position) => engine.choose(player, position, position.next));
  return {
    moves: choices.map(({ turn, x, y }) => `${[turn, x, y]}`),
    boards: (engine.boardsJudged - before) / POSITIONS,
  };
}

function withoutMargins({ firsts, pairs, replies, openingMoves, openingPlies }) {
  const open = ([count]) => [count, 99];
  return {
    firsts: open(firsts),
    pairs: pairs.map(open),
    replies: open(replies),
    openingMoves: open(openingMoves),
    openingPlies,
  };
}

const usual = [...WIDTHS_BY_PLIES];
const widest = movesWith(5, WIDEST);
for (const [index, widths] of usual.entries())
  for (const [label, tried] of Object.entries({ usual: widths, 'without margins': withoutMargins(widths) })) {
    const { moves, boards } = movesWith(index + 1, tried);
    const differing = (100 * moves.filter((move, at) => move !== widest.moves[at]).length) / POSITIONS;
    console.log(`${index + 1} plies, ${label}: ${Math.round(boards)} boards a move, ${differing.toFixed(1)}% differ`);
  }
