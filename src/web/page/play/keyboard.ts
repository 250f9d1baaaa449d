import { useEffect, useRef } from 'preact/hooks';
import type { Key, RealTimeGame } from '../../../game/real-time.js';
import { type Controls, KEYS, type LayoutName, PAUSE_CODES, RESTART_CODE } from './controls.js';

export interface Human {
  readonly game: RealTimeGame;
  readonly layout: LayoutName;
}

interface Playing {
  /** These people are playing now. */
  readonly humans: readonly Human[];
  readonly controls: Controls;
  setPaused(paused: boolean | 'toggle'): void;
  restart(): void;
}

/** Sends the keyboard to the games, whichever control has the focus. A pause gives the keys back to the controls. */
export function useKeyboard(playing: Playing): void {
  const latest = useRef(playing);
  latest.current = playing;
  for (const { game } of playing.humans) game.handling = playing.controls.handling;
  useEffect(() => {
    const bound = (code: string): { game: RealTimeGame; key: Key }[] =>
      latest.current.humans.flatMap(({ game, layout }) =>
        KEYS.filter((key) => latest.current.controls.layouts[layout][key].includes(code)).map((key) => ({ game, key })),
      );
    const onKeyDown = (event: KeyboardEvent): void => {
      const { code, repeat } = event;
      // Many players turn or hold with Ctrl or Alt, and then press other keys while it is down.
      const isShortcut =
        event.metaKey ||
        (event.ctrlKey && bound('ControlLeft').length + bound('ControlRight').length === 0) ||
        (event.altKey && bound('AltLeft').length + bound('AltRight').length === 0);
      if (isShortcut || (event.target as Element).matches('[type=text]')) return;
      if ([...PAUSE_CODES, RESTART_CODE].includes(code)) event.preventDefault();
      if (PAUSE_CODES.includes(code) && !repeat) latest.current.setPaused('toggle');
      if (code === RESTART_CODE && !repeat) latest.current.restart();
      for (const { game, key } of bound(code).filter(({ game }) => !game.paused && !game.over)) {
        event.preventDefault();
        if (!repeat) game.press(key);
      }
    };
    const onKeyUp = (event: KeyboardEvent): void => {
      for (const { game, key } of bound(event.code)) game.release(key);
    };
    // Keys that are let go in another window send no event here.
    const onBlur = (): void => {
      for (const { game } of latest.current.humans) for (const key of KEYS) game.release(key);
      if (latest.current.humans.length > 0) latest.current.setPaused(true);
    };
    const listening = new AbortController();
    addEventListener('keydown', onKeyDown, listening);
    addEventListener('keyup', onKeyUp, listening);
    addEventListener('blur', onBlur, listening);
    return (): void => listening.abort();
  }, []);
}
