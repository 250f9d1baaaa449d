// A program in strict TypeScript that uses every entry point. It is compiled and run beside the installed package.
import { playGame } from 'tetris-tuner/ai';
import { Game } from 'tetris-tuner/game';
import { optimize } from 'tetris-tuner/pso';
import { evaluate, listRuns, loadWeights, type RunSummary, resume, tune } from 'tetris-tuner/tuner';

const place = { db: 'typed.db' };
const first: RunSummary = await tune({ name: 'typed', particles: 4, iterations: 2, height: 6, maxLines: 100 }, place);
const more = await resume({ iterations: 3 }, place);
const { weights } = loadWeights('hidamari');
const measured = await evaluate({ weights, games: 2, maxLines: 10 });
const { value } = await optimize({ objective: ([x]: number[]) => x * x, bounds: [[-1, 1]], seed: 1 });

const facts: unknown[] = [
  first.status,
  more.status,
  (await listRuns(place)).length,
  playGame({ weights, maxLines: 10 }).lines,
  measured.games,
  new Game({ height: 8 }, 1).lines,
  value < 1e-3,
];
console.log(facts.join());
