// A game as its seeds and its moves, from which all else follows.

import { InputError } from '../errors.js';
import { emptyGrid, type Grid } from '../grid.js';
import { PIECES } from '../pieces.js';
import { FACINGS, FIELD_HEIGHT } from '../srs.js';
import { createGame } from './frame-game.js';
import type { GuidelineGame, GuidelineSetup } from './game.js';
import type { GuidelineMove } from './moves.js';
import { SPINS } from './ruleset.js';
import { gridAfter, type MoveResult } from './side.js';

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

export interface PlayedTurn {
  /** As it is after the turn. */
  readonly game: GuidelineGame;
  /** For each player: the grid before the move, and what the move did. */
  readonly grids: readonly Grid[];
  readonly results: readonly (MoveResult | undefined)[];
}

/** `names` has one for each player. */
export function describeEnd(names: readonly string[], { winner, lost, turns }: GuidelineGame): string {
  const solo = lost[0] ? 'game over' : 'survived';
  const ending = names.length === 1 ? solo : winner === null ? 'a draw' : `${names[winner]} wins`;
  return `${ending}, after ${turns.toLocaleString('en-US')} turns`;
}

/** Plays until `movesAt` has no more turns. */
export function* playOut(
  game: GuidelineGame,
  movesAt: (turn: number) => (GuidelineMove | undefined)[] | undefined,
): Generator<PlayedTurn> {
  let grids = game.sides.map(() => emptyGrid(FIELD_HEIGHT));
  for (let turn = 0, moves = movesAt(0); moves; moves = movesAt(++turn)) {
    const results = game.step(moves);
    yield { game, grids, results };
    grids = grids.map((grid, player) => (results[player] ? gridAfter(grid, results[player]) : grid));
  }
}

/** Throws an InputError at the first move that is not legal. */
export function replay(record: GameRecord): Generator<PlayedTurn> {
  const game = createGame(record);
  const checked = (turn: number, player: number): GuidelineMove | undefined => {
    const written = record.turns[turn][player];
    const move = parseMove(written ?? '');
    if (
      written === null ||
      (move && !game.over && game.isToMove(player) && game.sides[player].spinsAt(move).includes(move.spin))
    )
      return move;
    throw new InputError(`turn ${turn + 1} has no legal move for player ${player + 1}; the file has been changed`);
  };
  return playOut(game, (turn) => record.turns[turn] && game.sides.map((_, player) => checked(turn, player)));
}
