// The NES search on the WebAssembly SIMD kernel of assembly/nes.

import type { NesPosition } from '../../game/nes/game.js';
import { levelAfter, NES_HEIGHT, type NesRules, timingAt } from '../../game/nes/rules.js';
import { NES_TURNS } from '../../game/nes/shapes.js';
import { PIECES } from '../../game/pieces.js';
import { nesOdds } from '../../game/randomizer.js';
import { weightVector } from '../features/weights.js';
import { clearCost, STACK_FEATURES } from '../nes/features.js';
import { type NesChoice, type NesEngine, type NesPlayer, plainNes, TOP_OUT_COST } from '../nes/search.js';
import { outlookAt } from '../nes/stack.js';
import { widthsFor } from '../nes/widths.js';
import { kernelOr } from './instantiate.js';
import { KERNEL_BASE64 } from './nes-binary.generated.js';

type Address = 'SHAPES' | 'ODDS' | 'WEIGHTS' | 'PLAN' | 'OUTLOOK' | 'STAGES' | 'ROOT';

/** What assembly/nes/index.ts exports. */
interface Exports extends Record<Address | 'boardsJudged', WebAssembly.Global> {
  memory: WebAssembly.Memory;
  choose(piece: number, next: number): number;
}

const MOST_TURNS = 4;
const CLEARS = [1, 2, 3, 4];

/** Gives a `Shape` of assembly/nes/tables.ts for each turn of each piece. */
function shapeTable(): number[] {
  return PIECES.flatMap((piece) =>
    Array.from({ length: MOST_TURNS }, (_, turn) => {
      const turns = NES_TURNS[piece];
      const cells = turns[turn % turns.length];
      const top = Math.max(...cells.map(([, dy]) => dy));
      return [turns.length, (1 << (NES_HEIGHT - top)) - 1, ...cells.flat()];
    }).flat(),
  );
}

/** Gives the `Plan` of assembly/nes/tables.ts. */
function planOf({ weights, plies }: NesPlayer, { level, hz, reaction }: NesRules): number[] {
  const { firsts, replies, openingMoves, openingPlies, pairs } = widthsFor(plies, weights);
  const widths = [openingMoves, replies, firsts, ...pairs].flatMap(({ count, margin }) => [count, margin]);
  return [timingAt(level, hz).framesATap, reaction, TOP_OUT_COST, plies, openingPlies, ...widths];
}

/** Gives a `Stage` of assembly/nes/tables.ts for each number of lines that the search can clear before its last ply. */
function stagesOf({ weights, plies }: NesPlayer, { rules, lines }: NesPosition): number[] {
  const stages: number[] = [];
  for (let total = lines; total <= lines + 4 * (plies - 1); total++) {
    const linesLeft = rules.maxLines - total;
    stages.push(linesLeft, timingAt(levelAfter(rules.level, total), rules.hz).framesARow, 0);
    for (const cleared of CLEARS) stages.push(clearCost(weights, { cleared, linesLeft }));
  }
  return stages;
}

function engineOn(kernel: Exports): NesEngine {
  const words = new Int32Array(kernel.memory.buffer);
  const write = (address: Address, values: readonly number[]): void => words.set(values, kernel[address].value / 4);
  write('SHAPES', shapeTable());
  write(
    'ODDS',
    PIECES.flatMap((last) => PIECES.map((next) => nesOdds(last, next))),
  );
  const root = kernel.ROOT.value / 4;
  let loaded: { player?: NesPlayer; rules?: NesRules; lines?: number } = {};

  // The tables change only with the player, the rules or the lines, and writing them takes as long as a search of two plies.
  const load = (player: NesPlayer, position: NesPosition): void => {
    const { rules, lines } = position;
    const isSameGame = player === loaded.player && rules === loaded.rules;
    if (isSameGame && lines === loaded.lines) return;
    loaded = { player, rules, lines };
    const { clearances, scareLine, stake } = outlookAt(position);
    write('OUTLOOK', [scareLine, stake, ...clearances]);
    write('STAGES', stagesOf(player, position));
    if (isSameGame) return;
    write('PLAN', planOf(player, rules));
    new Int16Array(kernel.memory.buffer, kernel.WEIGHTS.value).set(
      weightVector(player.weights, Object.keys(STACK_FEATURES)),
    );
  };

  return {
    name: 'kernel',
    get boardsJudged(): number {
      return kernel.boardsJudged.value;
    },
    choose(player, position, next): NesChoice {
      load(player, position);
      words.set(position.columns, root);
      const code = kernel.choose(PIECES.indexOf(position.piece), PIECES.indexOf(next));
      return { y: code & 0x1f, x: (code >> 5) & 0xf, turn: (code >> 9) & 3, opening: code >> 11 };
    },
  };
}

export const fastestNes: () => NesEngine = kernelOr(plainNes, KERNEL_BASE64, engineOn);
