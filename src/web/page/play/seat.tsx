import type { ComponentChildren, JSX } from 'preact';
import type { Arcade } from '../../../game/arcade.js';
import { cellsOf, type Pose } from '../../../game/srs.js';
import { formatCount } from '../../../tuner/input/numbers.js';
import { Figure } from '../parts.js';
import { PieceFigure, type Shown, Well } from './drawing.js';

export type Curtain = readonly [headline: string, advice: string];

interface SeatProps {
  readonly arcade: Arcade;
  readonly title?: string;
  /** Too fast for single pieces to be seen. */
  readonly blurred?: boolean;
  /** What the player may use. */
  readonly preview?: boolean;
  readonly hold?: boolean;
  readonly curtain?: Curtain;
  readonly children?: ComponentChildren;
}

/** One player's board and figures. */
export function Seat({
  arcade,
  title,
  blurred = false,
  preview = true,
  hold = true,
  curtain,
  children,
}: SeatProps): JSX.Element {
  const { grid, height, incoming } = arcade;
  const shown = (pose: Pose | undefined): Shown | undefined =>
    pose && !blurred ? { piece: pose.piece, cells: cellsOf(pose) } : undefined;
  return (
    <div class="seat">
      {title && <h2>{title}</h2>}
      <Well grid={grid} height={height} falling={shown(arcade.falling)} ghost={shown(arcade.ghost)} incoming={incoming}>
        {curtain && (
          <p class="curtain" role="status">
            <strong>{curtain[0]}</strong> {curtain[1]}
          </p>
        )}
      </Well>
      <dl class="figures">
        {preview && !blurred && <PieceFigure label="Next" piece={arcade.next} />}
        {hold && !blurred && <PieceFigure label="Hold" piece={arcade.hold} />}
        <Figure label="Lines">{formatCount(arcade.lines)}</Figure>
        {!blurred && <Figure label="Score">{formatCount(arcade.score)}</Figure>}
        {!blurred && <Figure label="Level">{formatCount(arcade.level)}</Figure>}
        {children}
      </dl>
    </div>
  );
}
