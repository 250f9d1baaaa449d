import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Arcade } from '../../../game/arcade.js';
import type { Tile } from '../../../game/grid.js';
import { type Cell, ORIENTATIONS, type Piece } from '../../../game/pieces.js';
import { WIDTH } from '../../../game/rules.js';
import { cellsOf, VISIBLE_HEIGHT } from '../../../game/srs.js';
import { formatCount } from '../../../tuner/input/numbers.js';
import { Figure } from '../parts.js';

const CELL = 56;
/** One more than the stack may use, so that a piece shows whole as it spawns. */
const ROWS = VISIBLE_HEIGHT + 1;
const COLOURS: Record<NonNullable<Tile>, string> = {
  I: '#4fd6e8',
  O: '#f7d154',
  T: '#b98af7',
  S: '#6fdc8c',
  Z: '#f7768e',
  J: '#6b9bff',
  L: '#ffa35c',
  G: '#6b7688',
};

function fillCells(context: CanvasRenderingContext2D, cells: readonly Cell[], colour: string): void {
  context.fillStyle = colour;
  context.beginPath();
  for (const [x, y] of cells)
    context.roundRect(x * CELL + 2, context.canvas.height - (y + 1) * CELL + 2, CELL - 4, CELL - 4, 7);
  context.fill();
}

function cleared(canvas: HTMLCanvasElement | null): CanvasRenderingContext2D {
  const context = canvas?.getContext('2d') as CanvasRenderingContext2D;
  context.clearRect(0, 0, context.canvas.width, context.canvas.height);
  return context;
}

function drawField(
  context: CanvasRenderingContext2D,
  { grid, falling, ghost, incoming }: Arcade,
  showFalling: boolean,
): void {
  for (const [y, row] of grid.slice(0, ROWS).entries()) {
    for (const [x, tile] of row.entries())
      if (tile || y < VISIBLE_HEIGHT) fillCells(context, [[x, y]], tile ? COLOURS[tile] : '#ffffff08');
  }
  if (showFalling && falling && ghost) {
    fillCells(context, cellsOf(ghost), `${COLOURS[ghost.piece]}40`);
    fillCells(context, cellsOf(falling), COLOURS[falling.piece]);
  }
  context.fillStyle = '#ff5566';
  context.fillRect(0, (ROWS - incoming) * CELL, CELL / 5, incoming * CELL);
}

function PieceFigure({ label, piece }: { label: string; piece: Piece | undefined }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const context = cleared(canvas.current);
    if (piece) fillCells(context, ORIENTATIONS[piece][0].cells, COLOURS[piece]);
  }, [piece]);
  return (
    <Figure label={label}>
      <canvas class="next" ref={canvas} width={4 * CELL} height={2 * CELL} role="img" aria-label={piece ?? 'none'} />
    </Figure>
  );
}

interface SeatProps {
  readonly arcade: Arcade;
  readonly title?: string;
  /** Too fast for single pieces to be seen. */
  readonly blurred?: boolean;
  readonly curtain?: readonly [headline: string, advice: string];
  readonly children?: ComponentChildren;
}

/** One player's board and figures. */
export function Seat({ arcade, title, blurred = false, curtain, children }: SeatProps): JSX.Element {
  const field = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => drawField(cleared(field.current), arcade, !blurred));
  return (
    <div class="seat">
      {title && <h2>{title}</h2>}
      <div class="well">
        <canvas ref={field} width={WIDTH * CELL} height={ROWS * CELL} role="img" aria-label="The board" />
        {curtain && (
          <p class="curtain" role="status">
            <strong>{curtain[0]}</strong> {curtain[1]}
          </p>
        )}
      </div>
      <dl class="figures">
        <PieceFigure label="Next" piece={blurred ? undefined : arcade.next} />
        <PieceFigure label="Hold" piece={blurred ? undefined : arcade.hold} />
        <Figure label="Lines">{formatCount(arcade.lines)}</Figure>
        {!blurred && <Figure label="Score">{formatCount(arcade.score)}</Figure>}
        {!blurred && <Figure label="Level">{formatCount(arcade.level)}</Figure>}
        {children}
      </dl>
    </div>
  );
}
