// The referee's move counts and speed, and how far its statistics can be trusted.
// node bench/referee.js [SEED]

import { guidelineMove } from '../dist/ai/play/guideline-move.js';
import { emptyGrid } from '../dist/game/grid.js';
import { lock } from '../dist/game/guideline/field.js';
import { createGame } from '../dist/game/guideline/frame-game.js';
import { movesOf } from '../dist/game/guideline/moves.js';
import { RULESETS } from '../dist/game/guideline/ruleset.js';
import { gridAfter } from '../dist/game/guideline/side.js';
import { cellsOf, FIELD_HEIGHT } from '../dist/game/srs.js';
import { createStream } from '../dist/pso/state/random.js';
import { loadWeights, match } from '../dist/tuner/index.js';
import { chooseSuggested, playMessages, startMessage } from '../dist/tuner/jobs/referee/messages.js';
import { covers, sequentialTest, shareOf } from './simulated-matches.js';
import { scratchDatabase, sized } from './support.js';

const [seed = '1'] = process.argv.slice(2);

/** All that the referee computes for a move, under garbage: it checks the suggestion, plays it and writes the news. */
function millisecondsForMove(rules) {
  const player = loadWeights('tuned-score');
  let [moves, milliseconds] = [0, 0];
  for (let round = 0; moves < sized(50_000, 100); round++) {
    const [ahead, game] = [0, 1].map(() => createGame({ seeds: [`${seed}/${round}`], garbage: 0.3, rules }));
    const [side] = game.sides;
    let grid = emptyGrid(FIELD_HEIGHT);
    for (; !game.over && side.hasMove; moves++) {
      const [played] = ahead.step([guidelineMove(player, ahead.sides[0])]);
      const line = JSON.stringify({ moves: [playMessages(played).at(-1).move] });
      const began = performance.now();
      const [result] = game.step([chooseSuggested(side, JSON.parse(line).moves).move]);
      grid = gridAfter(grid, result);
      JSON.stringify(result.holes.length > 0 ? startMessage(side, grid) : playMessages(result));
      milliseconds += performance.now() - began;
    }
  }
  return milliseconds / moves;
}

function countMoves(field, [piece, ...later]) {
  const moves = movesOf(field, piece);
  if (later.length === 0) return moves.length;
  return moves.reduce((sum, move) => sum + countMoves(lock(field, cellsOf(move)).field, later), 0);
}

/** All that a stored match takes on one thread beside its players' own time, with its start and its database. */
async function millisecondsBesidePlayers() {
  const options = { players: ['tuned-score', 'lee'], games: sized(400, 2), threads: 1, seed: Number(seed) };
  const { seconds, players } = await match(options, { db: scratchDatabase() });
  const total = (figureOf) => players.reduce((sum, player) => sum + figureOf(player), 0);
  return (1000 * seconds - total(({ msPerMove, pieces }) => msPerMove * pieces)) / total(({ pieces }) => pieces);
}

for (const [name, rules] of Object.entries(RULESETS))
  console.log(`${name}: ${millisecondsForMove(rules).toFixed(3)} ms a move`);
console.log(`a stored match adds ${(await millisecondsBesidePlayers()).toFixed(3)} ms a move`);

const random = createStream(`referee/${seed}`);
const percent = (share) => `${(100 * share).toFixed(1)}%`;
for (const kind of [{}, { luck: 0.7 }, { luck: 0.3, draws: 0.1 }]) {
  const coverage = (elo) =>
    [20, 100, 1000].map((games) => percent(shareOf(sized(2000, 1), () => covers({ ...kind, elo }, games, random))));
  for (const elo of [0, 100, 400])
    console.log(JSON.stringify({ ...kind, elo }), 'covered in 20, 100, 1,000 games:', ...coverage(elo));
  const errors = (elo, wrong) =>
    percent(shareOf(sized(2000, 1), () => sequentialTest({ ...kind, elo }, [0, 50], random).verdict === wrong));
  console.log(
    JSON.stringify(kind),
    `--sprt 0,50 is wrong in ${errors(0, 'H1')} at 0, and in ${errors(50, 'H0')} at 50`,
  );
  const afterStopping = (elo) =>
    percent(shareOf(sized(2000, 1), () => sequentialTest({ ...kind, elo }, [0, 50], random).isCovered));
  console.log(
    JSON.stringify(kind),
    'covered after it stops, at −50, 0, 25, 50, 100:',
    ...[-50, 0, 25, 50, 100].map(afterStopping),
  );
}

for (let depth = 1; depth <= sized(6, 2); depth++)
  console.log('IOLJSZ'.slice(0, depth), countMoves([], 'IOLJSZ'.slice(0, depth)));
