// Shows an NES game in the terminal, at the speed of the console.

import { fallOf } from '../ai/nes/search.js';
import { clearLines, emptyGrid, paint } from '../game/grid.js';
import { type Falling, SPAWNED } from '../game/nes/falling.js';
import type { NesGame } from '../game/nes/game.js';
import type { NesMove } from '../game/nes/moves.js';
import { FRAMES_A_SECOND, NES_HEIGHT } from '../game/nes/rules.js';
import { cellsAt } from '../game/nes/shapes.js';
import { formatCount } from '../tuner/input/numbers.js';
import { Screen } from './screen.js';

function captionsOf({ level, lines, score, clears, next }: NesGame): string[] {
  return [
    `Level     ${level}`,
    `Lines     ${formatCount(lines)}`,
    `Score     ${formatCount(score)}`,
    `Tetrises  ${Math.round((400 * clears[3]) / (lines || 1))}% of the lines`,
    `Next      ${next}`,
  ];
}

export class NesScreen {
  /** Aborts when the viewer leaves. */
  readonly signal: AbortSignal;
  readonly #screen: Screen;
  #grid = emptyGrid(NES_HEIGHT);

  constructor(signal: AbortSignal) {
    this.#screen = new Screen(signal);
    this.signal = this.#screen.playback.signal;
  }

  /** Shows each frame of a move that the game has yet to play. */
  async show(game: NesGame, move: NesMove): Promise<void> {
    const [fall, captions, { piece }] = [fallOf(game), captionsOf(game), game];
    let falling: Falling | undefined = SPAWNED;
    for (let frame = 0; falling && !this.signal.aborted; frame++) {
      const presses = move.inputs.filter((input) => input.frame === frame);
      const pressed: Falling = fall.press(falling, presses, frame, 1) ?? falling;
      const cells = cellsAt(piece, pressed).filter(([, y]) => y < NES_HEIGHT);
      await this.#screen.showGrids([paint(this.#grid, cells, piece)], captions, 1000 / FRAMES_A_SECOND);
      falling = fall.at(pressed, frame + 1);
    }
    this.#grid = clearLines(paint(this.#grid, cellsAt(piece, move), piece)).grid;
  }

  close(): void {
    this.#screen.close();
  }
}
