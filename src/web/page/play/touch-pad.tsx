import type { JSX } from 'preact';
import type { Arcade, Key } from '../../../game/arcade.js';
import { KEY_NAMES } from './keyboard.js';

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
export function TouchPad({ arcade, live = true }: { arcade: Arcade; live?: boolean }): JSX.Element {
  return (
    <div class="pad">
      {(Object.keys(FACES) as Key[]).map((key) => (
        <button
          key={key}
          type="button"
          aria-label={KEY_NAMES[key]}
          onPointerDown={(): unknown => live && arcade.press(key)}
          onPointerUp={(): void => arcade.release(key)}
          onPointerLeave={(): void => arcade.release(key)}
          onContextMenu={(event): void => event.preventDefault()}
        >
          {FACES[key]}
        </button>
      ))}
    </div>
  );
}
