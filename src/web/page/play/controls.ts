// A player's keys and auto-repeat, which the browser keeps between visits.
import { useState } from 'preact/hooks';
import * as z from 'zod';
import { type Handling, type Key, TIMING } from '../../../game/real-time.js';

/** The codes of the physical keys for each action. */
export type Layout = Readonly<Record<Key, readonly string[]>>;
/** One player has `solo`, and two have a hand each. */
export type LayoutName = 'solo' | 'leftHand' | 'rightHand';

export interface Controls {
  readonly layouts: Readonly<Record<LayoutName, Layout>>;
  readonly handling: Handling;
}

export const KEY_NAMES: Readonly<Record<Key, string>> = {
  left: 'Left',
  right: 'Right',
  softDrop: 'Soft drop',
  hardDrop: 'Hard drop',
  clockwise: 'Turn right',
  anticlockwise: 'Turn left',
  hold: 'Hold',
};
export const KEYS = Object.keys(KEY_NAMES) as Key[];

export const PAUSE_CODES = ['KeyP', 'Escape'];
export const RESTART_CODE = 'KeyR';
/** The longest settings are in milliseconds. */
export const LONGEST: Handling = { repeatDelay: 300, repeatInterval: 100, softDrop: 100 };

const ARROWS = { left: ['ArrowLeft'], right: ['ArrowRight'], softDrop: ['ArrowDown'] };

export const DEFAULT_CONTROLS: Controls = {
  layouts: {
    solo: { ...ARROWS, hardDrop: ['Space'], clockwise: ['ArrowUp', 'KeyX'], anticlockwise: ['KeyZ'], hold: ['KeyC'] },
    leftHand: {
      left: ['KeyA'],
      right: ['KeyD'],
      softDrop: ['KeyS'],
      hardDrop: ['Space'],
      clockwise: ['KeyW'],
      anticlockwise: ['KeyQ'],
      hold: ['KeyE'],
    },
    rightHand: { ...ARROWS, hardDrop: ['Enter'], clockwise: ['ArrowUp'], anticlockwise: ['Slash'], hold: ['Period'] },
  },
  handling: TIMING,
};

const STORAGE_KEY = 'controls';
const layoutSchema = z.record(z.enum(KEYS), z.array(z.string()));
const delayUpTo = (most: number): z.ZodNumber => z.number().min(0).max(most);
const controlsSchema = z.object({
  layouts: z.object({ solo: layoutSchema, leftHand: layoutSchema, rightHand: layoutSchema }),
  handling: z.object({
    repeatDelay: delayUpTo(LONGEST.repeatDelay),
    repeatInterval: delayUpTo(LONGEST.repeatInterval),
    softDrop: delayUpTo(LONGEST.softDrop),
  }),
});

/** An action that had the code, and has no other, gets this one's old keys. Two players share a keyboard. */
export function rebound({ layouts, handling }: Controls, name: LayoutName, key: Key, code: string): Controls {
  const old = layouts[name][key].filter((other) => other !== code);
  const without = (layout: Layout): Layout =>
    KEYS.reduce(
      (changed, action) => {
        const codes = layout[action].filter((other) => other !== code);
        return Object.assign(changed, { [action]: codes.length > 0 ? codes : old });
      },
      { ...layout },
    );
  const freed =
    name === 'solo'
      ? { ...layouts, solo: without(layouts.solo) }
      : { ...layouts, leftHand: without(layouts.leftHand), rightHand: without(layouts.rightHand) };
  return { layouts: { ...freed, [name]: { ...freed[name], [key]: [code] } }, handling };
}

/** A browser may refuse its storage. The controls then last until the page is left. */
function storedControls(): Controls {
  try {
    return controlsSchema.parse(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? ''));
  } catch {
    return DEFAULT_CONTROLS;
  }
}

export interface KeptControls extends Controls {
  change(controls: Controls): void;
}

export function useControls(): KeptControls {
  const [controls, setControls] = useState(storedControls);
  const change = ({ layouts, handling }: Controls): void => {
    setControls({ layouts, handling });
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify({ layouts, handling }));
    } catch {
      // As in `storedControls`.
    }
  };
  return { ...controls, change };
}
