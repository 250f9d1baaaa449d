// A worker that plays on the kernel as fast as it can, for a moment each time that it is asked.
import { Autoplay } from '../../../ai/play/autoplay.js';
import type { Player } from '../../../ai/search/player.js';
import type { Board } from '../../../game/board.js';
import type { Piece } from '../../../game/pieces.js';
import type { Clears } from '../../../game/scoring.js';

export interface Sprint extends Player {
  readonly board: Board;
}

export interface SprintResult {
  readonly board: Board;
  readonly lines: number;
  readonly pieces: number;
  readonly over: boolean;
  readonly hold?: Piece;
  /** Where the rules have a scoring. */
  readonly clears?: Clears;
  readonly piecesPerSecond: number;
}

const SPRINT_MS = 60;

addEventListener('message', ({ data: { weights, rules, board } }: MessageEvent<Sprint>) => {
  const game = new Autoplay({
    weights,
    rules,
    seed: crypto.randomUUID(),
    maxLines: Number.POSITIVE_INFINITY,
  });
  game.board = board;
  const started = performance.now();
  while (!game.over && performance.now() - started < SPRINT_MS) game.advance();
  const { lines, pieces, over, hold, result } = game;
  const piecesPerSecond = (1000 * pieces) / Math.max(performance.now() - started, 1);
  postMessage({
    board: game.board,
    hold,
    clears: result.clears,
    lines,
    pieces,
    over,
    piecesPerSecond,
  } satisfies SprintResult);
});
