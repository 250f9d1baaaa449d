// Draws a game in the terminal, on the alternate screen, and puts everything back afterwards.

import { type Board, type Placement, placedCells } from '../game/board.js';
import { InputError } from '../game/errors.js';
import { clearLines, fromBoard, type Grid, paint, type Tile } from '../game/grid.js';
import type { Cell } from '../game/pieces.js';
import { WIDTH } from '../game/rules.js';
import { usesColour } from './output.js';
import { Playback } from './playback.js';
import { stdout } from './stdout.js';

const ENTER = '\x1b[?1049h\x1b[?25l';
const LEAVE = '\x1b[0m\x1b[?25h\x1b[?1049l';
const HOME = '\x1b[H';
const CLEAR_LINE = '\x1b[K';
const COLOURS: Record<NonNullable<Tile>, number> = { I: 45, O: 220, T: 135, S: 77, Z: 203, J: 33, L: 208, G: 245 };
const ROW_MS = 8;
const REST_MS = 70;

function drawTile(tile: Tile): string {
  if (!tile) return ' .';
  return usesColour() ? `\x1b[48;5;${COLOURS[tile]}m  \x1b[0m` : '[]';
}

export function requireTerminal(advice: string): void {
  if (!stdout.isTTY) throw new InputError(`--watch needs a terminal; ${advice}`);
}

export class Screen {
  readonly playback: Playback;
  #grid: Grid;
  readonly #leave = (): void => void stdout.write(LEAVE);

  /** `board` is where `show` starts from. */
  constructor(signal: AbortSignal, board?: Board) {
    this.playback = new Playback(signal);
    this.#grid = board ? fromBoard(board, board.height) : [];
    stdout.write(ENTER);
    process.once('exit', this.#leave);
  }

  /** Drops the piece row by row. `captions` go beside the board. */
  async show(placement: Placement, captions: readonly string[]): Promise<void> {
    const { piece, height } = placement.move.orientation;
    const cells = placedCells(placement);
    for (let lift = this.#grid.length - height - placement.y; lift >= 0; lift--) {
      const lifted = cells.map(([x, y]): Cell => [x, y + lift]);
      await this.showGrids([paint(this.#grid, lifted, piece)], captions, lift > 0 ? ROW_MS : REST_MS);
    }
    this.#grid = clearLines(paint(this.#grid, cells, piece)).grid;
  }

  /** Side by side, for so long at normal speed. */
  showGrids(grids: readonly Grid[], captions: readonly string[], milliseconds: number): Promise<void> {
    const draw = (): void => this.#draw(grids, [...captions, '', ...this.playback.captions]);
    draw();
    return this.playback.wait(milliseconds, draw);
  }

  close(): void {
    this.playback.close();
    process.off('exit', this.#leave);
    this.#leave();
  }

  #draw(grids: readonly Grid[], captions: readonly string[]): void {
    const wells = grids.map((grid) => [
      ...grid.toReversed().map((row) => `│${row.map(drawTile).join('')}│`),
      `└${'──'.repeat(WIDTH)}┘`,
    ]);
    const rows = wells[0].map((_, row) => wells.map((well) => well[row]).join(''));
    // In a short window the top rows, which are mostly empty, give way.
    const shown = rows.slice(-(stdout.rows || rows.length));
    while (shown.length < captions.length) shown.push(' '.repeat(grids.length * (2 * WIDTH + 2)));
    stdout.write(HOME + shown.map((row, index) => `${row}  ${captions[index] ?? ''}${CLEAR_LINE}`).join('\n'));
  }
}
