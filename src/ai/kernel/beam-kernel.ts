// The beam search on the WebAssembly SIMD kernel of assembly/beam.

import { attackOf, linesIn } from '../../game/guideline/attack.js';
import { boardOf } from '../../game/guideline/field.js';
import { fewestTurns, type GuidelineMove } from '../../game/guideline/moves.js';
import { SPINS } from '../../game/guideline/ruleset.js';
import { forEachPiece, orient, PIECES, type Piece } from '../../game/pieces.js';
import { kicksOf } from '../../game/srs.js';
import { BEAM_FEATURES, SEEN_ROWS } from '../beam/features.js';
import { comboAttack } from '../beam/four-wide.js';
import { type BeamEngine, type BeamPlayer, type BeamRoot, plainBeam } from '../beam/search.js';
import { KERNEL_BASE64 } from './beam-binary.generated.js';
import { instantiate } from './instantiate.js';

/** What assembly/beam/index.ts exports. */
interface Exports
  extends Record<
    'SHAPES' | 'ATTACKS' | 'COMBO_SUMS' | 'WEIGHTS' | 'ROOT' | 'QUEUE' | 'boardsJudged',
    WebAssembly.Global
  > {
  memory: WebAssembly.Memory;
  search(width: number, depths: number): number;
}

const TURNS = [0, 1, 2, 3];
const KICKS = 5;
/** The attack table is the same for any longer one. */
const LONGEST_COMBO = 15;
const ORIENTED = forEachPiece((piece) => TURNS.map((turns) => orient(piece, turns)));

/** As `Shape` in assembly/beam/shapes.ts. */
function describeShape(piece: Piece, turns: number): number[] {
  const { columns, centre, cells } = ORIENTED[piece][turns];
  const kicksFrom = (from: number): number[] => {
    const [kicks, before] = [kicksOf(piece, from, turns), ORIENTED[piece][from].centre];
    const attempts = Array.from({ length: KICKS }, (_, attempt) => kicks[attempt] ?? kicks[0]);
    return attempts.flatMap((kick) => kick.map((offset, axis) => offset + before[axis] - centre[axis]));
  };
  const masks = TURNS.map((dx) => columns[dx] ?? 0);
  return [
    fewestTurns(piece, turns),
    columns.length,
    ...centre,
    ...masks,
    ...cells.flat(),
    ...kicksFrom((turns + 3) % 4),
    ...kicksFrom((turns + 1) % 4),
  ];
}

/** As `ATTACKS` in assembly/beam/move-cost.ts. */
function attackTable(): number[] {
  const clears = SPINS.flatMap((spin) =>
    [1, 2, 3, 4].flatMap((lines) =>
      [0, 1].flatMap((streak) =>
        Array.from({ length: LONGEST_COMBO + 1 }, (_, combo) => ({ spin, lines, streak, combo })),
      ),
    ),
  );
  return [...clears, { ...clears[0], allClear: true }].map((clear) => linesIn(attackOf(clear).packets));
}

function decodeMove(code: number): GuidelineMove {
  const [spin, index, turns, x] = [0, 4, 8, 12].map((shift) => (code >> shift) & 0xf);
  const piece = PIECES[index];
  const { centre } = ORIENTED[piece][turns];
  return { piece, turns, x: x + centre[0], y: (code >> 16) + centre[1], spin: SPINS[spin] };
}

function engineOn(kernel: Exports): BeamEngine {
  const [words, bytes] = [new Int32Array(kernel.memory.buffer), new Uint8Array(kernel.memory.buffer)];
  const write = (address: WebAssembly.Global, values: readonly number[]): void => words.set(values, address.value / 4);
  write(
    kernel.SHAPES,
    PIECES.flatMap((piece) => TURNS.flatMap((turns) => describeShape(piece, turns))),
  );
  bytes.set(attackTable(), kernel.ATTACKS.value);
  bytes.set(
    Array.from({ length: LONGEST_COMBO + 1 }, (_, length) => comboAttack(0, length)),
    kernel.COMBO_SUMS.value,
  );
  return {
    name: 'kernel',
    get boardsJudged(): number {
      return kernel.boardsJudged.value;
    },
    search(
      { weights, searchWidth }: BeamPlayer,
      { field, hold, queue, combo, backToBack }: BeamRoot,
    ): GuidelineMove | undefined {
      const [streak, pathCost] = [2 * combo + Number(backToBack), 0];
      write(
        kernel.WEIGHTS,
        BEAM_FEATURES.map((feature) => weights[feature] ?? 0),
      );
      write(kernel.ROOT, [...boardOf(field, SEEN_ROWS).columns, PIECES.indexOf(hold), streak, pathCost]);
      bytes.set(
        queue.map((piece) => PIECES.indexOf(piece)),
        kernel.QUEUE.value,
      );
      const code = kernel.search(searchWidth, queue.length);
      return code < 0 ? undefined : decodeMove(code);
    },
  };
}

let fastest: BeamEngine | undefined;

/** The kernel, or the plain search where SIMD is missing. */
export function fastestBeam(): BeamEngine {
  if (fastest) return fastest;
  const kernel = instantiate<Exports>(KERNEL_BASE64);
  fastest = kernel ? engineOn(kernel) : plainBeam;
  return fastest;
}
