import type { ComponentChildren, JSX } from 'preact';
import { callsFor } from '../../../game/guideline/calls.js';
import type { MoveResult } from '../../../game/guideline/side.js';
import type { Piece } from '../../../game/pieces.js';
import { VISIBLE_HEIGHT } from '../../../game/srs.js';
import { capitalized } from '../../../tuner/input/names.js';
import { SmallPiece, Well, type WellProps } from '../play/drawing.js';

export interface SideProps extends Omit<WellProps, 'height'> {
  readonly title: string;
  readonly hold: Piece | undefined;
  readonly previews: readonly Piece[];
  /** The move to name. */
  readonly call: MoveResult | undefined;
  /** The children are the side's figures. */
  readonly children: ComponentChildren;
}

/** One player's half of a guideline game. */
export function SideBoard({ title, hold, previews, call, children, ...well }: SideProps): JSX.Element {
  const names = call ? callsFor(call) : [];
  return (
    <section class="side">
      <h2>{title}</h2>
      <div class="hold">
        <small>Hold</small>
        <SmallPiece piece={hold} />
      </div>
      <Well {...well} height={VISIBLE_HEIGHT}>
        {call && names.length > 0 && (
          // A new element starts the animation again.
          <p class="call" key={call}>
            {names.map((name) => (
              <span key={name}>{capitalized(name)}</span>
            ))}
          </p>
        )}
      </Well>
      <div class="previews">
        <small>Next</small>
        {previews.map((piece, place) => (
          <SmallPiece key={place} piece={piece} />
        ))}
      </div>
      <dl class="figures">{children}</dl>
    </section>
  );
}
