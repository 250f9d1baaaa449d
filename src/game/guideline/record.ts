// A game as its seeds and its moves, from which all else follows.
import { InputError } from '../errors.js';
import { clearLines, emptyGrid, type Grid, paint, type Tile } from '../grid.js';
import { PIECES } from '../pieces.js';
import { WIDTH } from '../rules.js';
import { cellsOf, FACINGS, FIELD_HEIGHT } from '../srs.js';
import { GuidelineGame, type GuidelineSetup } from './game.js';
import { type GuidelineMove, SPINS } from './moves.js';
import type { MoveResult } from './side.js';

export interface GameRecord extends GuidelineSetup {
  /** Each has a move for each player, or null where they made none. */
  readonly turns: readonly (readonly (string | null)[])[];
}

/** Such as "T south 4 1 full": the centre is the protocol's. */
export function formatMove({ piece, turns, x, y, spin }: GuidelineMove): string {
  return `${piece} ${FACINGS[turns]} ${x} ${y} ${spin}`;
}

export function parseMove(text: string): GuidelineMove | undefined {
  const [, name, facing, x, y, kind] = /^(\w) (\w+) (\d) (\d\d?) (\w+)$/.exec(text) ?? [];
  const [piece, spin] = [PIECES.find((one) => one === name), SPINS.find((one) => one === kind)];
  const turns = (FACINGS as readonly string[]).indexOf(facing);
  return piece && spin && turns >= 0 ? { piece, turns, x: Number(x), y: Number(y), spin } : undefined;
}

export interface ReplayedTurn {
  /** As it is after the turn. */
  readonly game: GuidelineGame;
  /** For each player: the grid before the move, and what the move did. */
  readonly grids: readonly Grid[];
  readonly results: readonly (MoveResult | undefined)[];
}

function gridAfter(grid: Grid, { move, holes }: MoveResult): Grid {
  const garbage = holes.map((hole) => new Array<Tile>(WIDTH).fill('G').with(hole, null)).reverse();
  return [...garbage, ...clearLines(paint(grid, cellsOf(move), move.piece)).grid].slice(0, FIELD_HEIGHT);
}

/** Throws an InputError at the first move that is not legal. */
export function* replay(record: GameRecord): Generator<ReplayedTurn> {
  const game = new GuidelineGame(record);
  let grids = game.sides.map(() => emptyGrid(FIELD_HEIGHT));
  for (const [turn, written] of record.turns.entries()) {
    const moves = game.sides.map((side, player) => {
      const move = parseMove(written[player] ?? '');
      if (written[player] === null || (move && !game.over && side.spinsAt(move).includes(move.spin))) return move;
      throw new InputError(`turn ${turn + 1} has no legal move for player ${player + 1}; the file has been changed`);
    });
    const results = game.step(moves);
    yield { game, grids, results };
    grids = grids.map((grid, player) => (results[player] ? gridAfter(grid, results[player]) : grid));
  }
}
