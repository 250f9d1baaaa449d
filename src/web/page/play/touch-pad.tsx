import type { JSX } from 'preact';
import type { Key, RealTimeGame } from '../../../game/real-time.js';
import { KEY_NAMES } from './controls.js';

const FACES: Readonly<Record<Key, string>> = {
  hold: 'Hold',
  anticlockwise: '↺',
  clockwise: '↻',
  hardDrop: 'Drop',
  left: '←',
  softDrop: '↓',
  right: '→',
};

/** Shown only on a touch screen. A button that is held repeats, as a key does. */
export function TouchPad({ game, live = true }: { game: RealTimeGame; live?: boolean }): JSX.Element {
  return (
    <div class="pad">
      {(Object.keys(FACES) as Key[]).map((key) => (
        <button
          key={key}
          type="button"
          aria-label={KEY_NAMES[key]}
          onPointerDown={(): unknown => live && game.press(key)}
          onPointerUp={(): void => game.release(key)}
          onPointerLeave={(): void => game.release(key)}
          onContextMenu={(event): void => event.preventDefault()}
        >
          {FACES[key]}
        </button>
      ))}
    </div>
  );
}
