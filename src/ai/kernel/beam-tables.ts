// A rule set, as the tables that the beam kernel reads.

import { fewestTurns } from '../../game/guideline/moves.js';
import { type Ruleset, SPINS } from '../../game/guideline/ruleset.js';
import { forEachPiece, orient, PIECES, type Piece } from '../../game/pieces.js';
import { FACINGS, FIELD_HEIGHT, kicksOf } from '../../game/srs.js';
import { LONGEST_COMBO, longestStreak, searchedAttack } from '../beam/standing.js';

const TURNS = [0, 1, 2, 3];
/** A half turn has the most attempts. */
const MOST_KICKS = 6;

export const ORIENTED = forEachPiece((piece) => TURNS.map((turns) => orient(piece, turns)));

/** As `Shape` in assembly/beam/shapes.ts. */
function describeShape(piece: Piece, turns: number, { moves }: Ruleset): number[] {
  const { columns, centre, cells } = ORIENTED[piece][turns];
  const kicksFrom = (from: number): number[] => {
    const [kicks, before] = [kicksOf(piece, from, turns, moves.kicks), ORIENTED[piece][from].centre];
    const attempts = Array.from({ length: MOST_KICKS }, (_, attempt) => kicks[attempt] ?? kicks[0]);
    return attempts.flatMap((kick) => kick.map((offset, axis) => offset + before[axis] - centre[axis]));
  };
  return [
    fewestTurns(piece, turns),
    columns.length,
    ...centre,
    ...TURNS.map((dx) => columns[dx] ?? 0),
    ...cells.flat(),
    ...[3, 1, 2].flatMap((quarters) => kicksFrom((turns + quarters) % 4)),
  ];
}

export function shapeTable(rules: Ruleset): number[] {
  return PIECES.flatMap((piece) => TURNS.flatMap((turns) => describeShape(piece, turns, rules)));
}

/** As `ATTACKS` in assembly/beam/move-cost.ts. */
export function attackTable(rules: Ruleset): number[] {
  const kinds = SPINS.flatMap((spin) => [1, 2, 3, 4].map((lines) => ({ spin, lines })));
  return kinds.flatMap((kind) =>
    [0, 1, 2, 3].flatMap((flags) =>
      Array.from({ length: LONGEST_COMBO + 1 }, (_, combo) => {
        const clear = { ...kind, combo, streak: flags & 1, allClear: flags > 1 };
        return searchedAttack(clear, rules).lines;
      }),
    ),
  );
}

/** As `Rules` in assembly/beam/rules.ts. */
export function describeRules(rules: Ruleset): number[] {
  const { moves, attack, garbage, topOut } = rules;
  return [
    moves.halfTurns,
    moves.fullKickFrom.reduce((mask, facing) => mask | (1 << FACINGS.indexOf(facing)), 0),
    SPINS.indexOf(moves.immobileSpin),
    attack.garbageBonus,
    attack.allClearAdds,
    attack.surgeFrom,
    longestStreak(rules),
    garbage.clearBlocks,
    garbage.cap || FIELD_HEIGHT,
    topOut.lockOut,
    topOut.blockOut,
    topOut.clutch,
    Math.max(...moves.spawnRows),
    moves.spawnRows.length,
    ...moves.spawnRows,
  ].map(Number);
}
