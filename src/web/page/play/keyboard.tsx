import { Fragment, type JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Arcade, Key } from '../../../game/arcade.js';

/** The codes of the physical keys for each action. */
export type Layout = Readonly<Record<Key, readonly string[]>>;

const ARROWS = { left: ['ArrowLeft'], right: ['ArrowRight'], softDrop: ['ArrowDown'] };
export const SOLO: Layout = {
  ...ARROWS,
  hardDrop: ['Space'],
  clockwise: ['ArrowUp', 'KeyX'],
  anticlockwise: ['KeyZ'],
  hold: ['KeyC'],
};
export const LEFT_HAND: Layout = {
  left: ['KeyA'],
  right: ['KeyD'],
  softDrop: ['KeyS'],
  hardDrop: ['Space'],
  clockwise: ['KeyW'],
  anticlockwise: ['KeyQ'],
  hold: ['KeyE'],
};
export const RIGHT_HAND: Layout = {
  ...ARROWS,
  hardDrop: ['Enter'],
  clockwise: ['ArrowUp'],
  anticlockwise: ['Slash'],
  hold: ['Period'],
};

export const KEY_NAMES: Readonly<Record<Key, string>> = {
  left: 'Left',
  right: 'Right',
  softDrop: 'Soft drop',
  hardDrop: 'Hard drop',
  clockwise: 'Turn right',
  anticlockwise: 'Turn left',
  hold: 'Hold',
};

const CAPS: Record<string, string> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowDown: '↓',
  ArrowUp: '↑',
  Slash: '/',
  Period: '.',
};
const KEYS = Object.keys(KEY_NAMES) as Key[];

export interface Human {
  readonly arcade: Arcade;
  readonly layout: Layout;
}

export interface Controls {
  /** Those who are playing now. */
  readonly humans: readonly Human[];
  setPaused(paused: boolean | 'toggle'): void;
  restart(): void;
}

/** Sends the keyboard to the games, whichever control has the focus. A pause gives the keys back to the controls. */
export function useKeyboard(controls: Controls): void {
  const latest = useRef(controls);
  latest.current = controls;
  useEffect(() => {
    const bound = (code: string): { arcade: Arcade; key: Key }[] =>
      latest.current.humans.flatMap(({ arcade, layout }) =>
        KEYS.filter((key) => layout[key].includes(code)).map((key) => ({ arcade, key })),
      );
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.ctrlKey || event.metaKey || event.altKey || (event.target as Element).matches('[type=text]')) return;
      if (/^(KeyP|Escape|KeyR)$/.test(event.code)) event.preventDefault();
      if ((event.code === 'KeyP' || event.code === 'Escape') && !event.repeat) latest.current.setPaused('toggle');
      if (event.code === 'KeyR' && !event.repeat) latest.current.restart();
      for (const { arcade, key } of bound(event.code).filter(({ arcade }) => !arcade.paused && !arcade.over)) {
        event.preventDefault();
        if (!event.repeat) arcade.press(key);
      }
    };
    const onKeyUp = (event: KeyboardEvent): void => {
      for (const { arcade, key } of bound(event.code)) arcade.release(key);
    };
    // Keys that are let go in another window send no event here.
    const onBlur = (): void => {
      for (const { arcade } of latest.current.humans) for (const key of KEYS) arcade.release(key);
      if (latest.current.humans.length > 0) latest.current.setPaused(true);
    };
    const listening = new AbortController();
    addEventListener('keydown', onKeyDown, listening);
    addEventListener('keyup', onKeyUp, listening);
    addEventListener('blur', onBlur, listening);
    return (): void => listening.abort();
  }, []);
}

export function KeyHelp({ title, layout }: { title: string; layout: Layout }): JSX.Element {
  const rows = [
    ...KEYS.map((key) => ({ name: KEY_NAMES[key], codes: layout[key] })),
    { name: 'Pause', codes: ['KeyP'] },
    { name: 'Restart', codes: ['KeyR'] },
  ];
  return (
    <section class="card key-help">
      <h2>{title}</h2>
      <dl class="keys">
        {rows.map(({ name, codes }) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>
              {codes.map((code) => (
                <kbd key={code}>{CAPS[code] ?? code.replace('Key', '')}</kbd>
              ))}
            </dd>
          </Fragment>
        ))}
      </dl>
    </section>
  );
}
