import type { ComponentChildren, JSX } from 'preact';
import type { Arcade } from '../../../game/arcade.js';
import { type Scoring, scoreOf } from '../../../game/scoring.js';
import { formatCount } from '../../../tuner/input/numbers.js';
import { Stat } from '../parts.js';
import { type Curtain, PieceFigure, shownAt, Well } from './drawing.js';

interface SeatProps {
  readonly arcade: Arcade;
  readonly title?: string;
  /** Too fast for single pieces to be seen. */
  readonly blurred?: boolean;
  /** What the player may use. */
  readonly preview?: boolean;
  readonly hold?: boolean;
  /** A scoring takes the place of the arcade's own score, which grows with the level. */
  readonly scoring?: Scoring;
  readonly curtain?: Curtain;
  readonly children?: ComponentChildren;
}

/** One player's board and figures. */
export function Seat(props: SeatProps): JSX.Element {
  const { arcade, title, blurred = false, preview = true, hold = true, scoring, curtain, children } = props;
  const { grid, height, incoming } = arcade;
  const [falling, ghost] = blurred ? [] : [arcade.falling, arcade.ghost].map(shownAt);
  return (
    <div class="seat">
      {title && <h2>{title}</h2>}
      <Well grid={grid} height={height} falling={falling} ghost={ghost} incoming={incoming} curtain={curtain} />
      <dl class="figures">
        {preview && !blurred && <PieceFigure label="Next" piece={arcade.next} />}
        {hold && !blurred && <PieceFigure label="Hold" piece={arcade.hold} />}
        <Stat label="Lines">{formatCount(arcade.lines)}</Stat>
        {(scoring || !blurred) && (
          <Stat label="Score">{formatCount(scoring ? scoreOf(scoring, arcade.clears) : arcade.score)}</Stat>
        )}
        {!scoring && !blurred && <Stat label="Level">{formatCount(arcade.level)}</Stat>}
        {children}
      </dl>
    </div>
  );
}
