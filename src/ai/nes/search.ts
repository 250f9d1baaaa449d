// The expectimax search of the NES game, in plain code. It defines play, and the kernel agrees with it move for move.

import { Fall } from '../../game/nes/falling.js';
import type { NesPosition } from '../../game/nes/game.js';
import { movesFromSpawn, moveTo, type Opening, openingsOf } from '../../game/nes/moves.js';
import { levelAfter, timingAt } from '../../game/nes/rules.js';
import { lockPiece, type Pose } from '../../game/nes/shapes.js';
import { PIECES, type Piece } from '../../game/pieces.js';
import { nesOdds } from '../../game/randomizer.js';
import { clearCost, type NesWeights, stackCost } from './features.js';
import { type Outlook, outlookAt, stackOf } from './stack.js';
import { type Width, type Widths, widthsFor } from './widths.js';

export interface NesPlayer {
  /** The weights are canonical. */
  readonly weights: NesWeights;
  /** How many pieces the search places: the one in hand, the next, and then each that might follow. */
  readonly plies: number;
}

/** A move, and the index in `openingsOf` of the opening that leads to it. */
export interface NesChoice extends Pose {
  readonly opening: number;
}

export interface NesEngine {
  readonly name: string;
  readonly boardsJudged: number;
  /** The piece of the position must be able to spawn. */
  choose(player: NesPlayer, position: NesPosition, next: Piece): NesChoice;
}

/** A top-out costs this much beside the clears before it, which is as much as a hundred of the largest weight. */
export const TOP_OUT_COST = 1_000_000;
const ALL_ODDS = 64;
const ONLY_THE_BEST: Width = { count: 1, margin: 0 };

/** A line of play. */
interface Line {
  readonly first: Pose;
  readonly columns: readonly number[];
  readonly lines: number;
  /** What its clears cost. */
  readonly pathCost: number;
  /** That, and what its board costs now or is expected to cost later. */
  readonly cost: number;
  /** The game has been lost, or has reached its cap. */
  readonly isOver: boolean;
}

/** Of equal lines, the earlier wins. */
function cheapest(lines: readonly Line[], { count, margin }: Width): Line[] {
  const sorted = lines.toSorted((a, b) => a.cost - b.cost);
  return sorted.slice(0, count).filter(({ cost }) => cost <= sorted[0].cost + margin);
}

function expectation(last: Piece, costAfter: (piece: Piece) => number): number {
  return Math.floor(PIECES.reduce((sum, piece) => sum + nesOdds(last, piece) * costAfter(piece), 0) / ALL_ODDS);
}

export function fallOf({ rules, columns, lines, piece }: NesPosition): Fall {
  return new Fall(columns, piece, timingAt(levelAfter(rules.level, lines), rules.hz));
}

class Search {
  boardsJudged = 0;
  readonly #outlook: Outlook;
  readonly #widths: Widths;

  constructor(
    private readonly player: NesPlayer,
    private readonly position: NesPosition,
  ) {
    this.#outlook = outlookAt(position);
    this.#widths = widthsFor(player.plies, player.weights);
  }

  /** Chooses without knowing the next piece. Of equal openings, the one that keeps the most good moves in reach wins. */
  chooseOpening(openings: readonly Opening[]): number {
    if (openings.length === 1) return 0;
    const firsts = cheapest(this.#firstLines(movesFromSpawn(fallOf(this.position))), this.#widths.openingMoves);
    const plies = this.#widths.openingPlies;
    const costs = firsts.map((line) => PIECES.map((next) => this.#costWith(line, next, plies - 1, ONLY_THE_BEST)));
    const judged = openings.flatMap((opening, index) => {
      const inReach = costs.filter((_, rank) => moveTo(opening, firsts[rank].first));
      const bestFor = (next: Piece): number => Math.min(...inReach.map((byNext) => byNext[PIECES.indexOf(next)]));
      return inReach.length > 0 ? { index, cost: expectation(this.position.piece, bestFor), kept: inReach.length } : [];
    });
    return judged.toSorted((a, b) => a.cost - b.cost || b.kept - a.kept)[0].index;
  }

  /** Places the two known pieces, and then looks a ply further at a time, at fewer and fewer of the best pairs. */
  chooseMove({ moves }: Opening, next: Piece): Pose {
    const { firsts, pairs, replies } = this.#widths;
    let lines = cheapest(this.#firstLines(moves), firsts);
    if (this.player.plies > 1) lines = lines.flatMap((line) => this.#linesAfter(line, next));
    for (const [unknown, width] of pairs.entries()) {
      lines = cheapest(lines, width);
      if (lines.every(({ first }) => first === lines[0].first)) break;
      lines = lines.map((line) => ({ ...line, cost: this.#expectedCost(line, next, unknown + 1, replies) }));
    }
    return cheapest(lines, ONLY_THE_BEST)[0].first;
  }

  #expectedCost(line: Line, last: Piece, plies: number, width: Width): number {
    return expectation(last, (piece) => this.#costWith(line, piece, plies, width));
  }

  /** Gives the least cost after so many more plies, of which the first places `piece`. Only the moves within `width` go on. */
  #costWith(line: Line, piece: Piece, plies: number, width: Width): number {
    if (plies === 0) return line.cost;
    const best = cheapest(this.#linesAfter(line, piece), width);
    return Math.min(...best.map((one) => (plies === 1 ? one.cost : this.#expectedCost(one, piece, plies - 1, width))));
  }

  #firstLines(moves: readonly Pose[]): Line[] {
    const { columns, lines, piece } = this.position;
    return moves.map((first) => this.#extended({ first, columns, lines, pathCost: 0 }, piece, first));
  }

  #linesAfter(line: Line, piece: Piece): Line[] {
    if (line.isOver) return [line];
    const moves = movesFromSpawn(fallOf({ ...line, rules: this.position.rules, piece }));
    if (moves.length === 0) return [{ ...line, cost: line.pathCost + TOP_OUT_COST, isOver: true }];
    return moves.map((move) => this.#extended(line, piece, move));
  }

  #extended(before: Omit<Line, 'cost' | 'isOver'>, piece: Piece, move: Pose): Line {
    const [{ weights }, { maxLines }] = [this.player, this.position.rules];
    const { columns, cleared } = lockPiece(before.columns, piece, move);
    const clear = { cleared, linesLeft: maxLines - before.lines };
    const [lines, pathCost] = [before.lines + cleared, before.pathCost + clearCost(weights, clear)];
    const cost = pathCost + stackCost(weights, stackOf(columns, this.#outlook));
    this.boardsJudged++;
    return { first: before.first, columns, lines, pathCost, cost, isOver: lines >= maxLines };
  }
}

let boardsJudged = 0;

export const plainNes: NesEngine = {
  name: 'plain search',
  get boardsJudged(): number {
    return boardsJudged;
  },
  choose(player, position, next): NesChoice {
    const search = new Search(player, position);
    const openings = openingsOf(fallOf(position), position.rules.reaction);
    const opening = search.chooseOpening(openings);
    const { turn, x, y } = search.chooseMove(openings[opening], next);
    boardsJudged += search.boardsJudged;
    return { turn, x, y, opening };
  },
};
