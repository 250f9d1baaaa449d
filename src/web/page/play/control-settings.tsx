import { Fragment, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Handling, Key } from '../../../game/real-time.js';
import { Slider } from '../parts.js';
import {
  DEFAULT_CONTROLS,
  KEY_NAMES,
  KEYS,
  type KeptControls,
  type LayoutName,
  LONGEST,
  PAUSE_CODES,
  RESTART_CODE,
  rebound,
} from './controls.js';

const CAPS: Record<string, string> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowDown: '↓',
  ArrowUp: '↑',
  Slash: '/',
  Period: '.',
  Comma: ',',
};
const HANDLING_NAMES: Readonly<Record<keyof Handling, string>> = {
  repeatDelay: 'Delay before a key repeats (DAS)',
  repeatInterval: 'Time between repeats (ARR)',
  softDrop: 'Soft drop, for each row',
};
const RESERVED = [...PAUSE_CODES, RESTART_CODE];

function Caps({ codes }: { codes: readonly string[] }): JSX.Element {
  return (
    <>
      {codes.map((code) => (
        <kbd key={code}>{CAPS[code] ?? code.replace(/^(Key|Digit)/, '')}</kbd>
      ))}
    </>
  );
}

interface KeyProps {
  readonly title: string;
  readonly layout: LayoutName;
  readonly controls: KeptControls;
}

export function KeySettings({ title, layout, controls }: KeyProps): JSX.Element {
  const [asking, setAsking] = useState<Key>();
  const take = (event: JSX.TargetedKeyboardEvent<HTMLElement>): void => {
    // Tab must still move the focus.
    if (!asking || event.code === 'Tab') return;
    event.preventDefault();
    event.stopPropagation();
    if (!RESERVED.includes(event.code)) controls.change(rebound(controls, layout, asking, event.code));
    // Or Space would press the button again as it is let go.
    event.currentTarget.blur();
  };
  return (
    <section class="card key-help">
      <h2>{title}</h2>
      <dl class="keys">
        {KEYS.map((key) => (
          <Fragment key={key}>
            <dt>{KEY_NAMES[key]}</dt>
            <dd>
              <button
                type="button"
                aria-label={`${title}: ${KEY_NAMES[key]}`}
                onClick={({ currentTarget }): void => {
                  currentTarget.focus();
                  setAsking(key);
                }}
                onKeyDown={take}
                onBlur={(): void => setAsking(undefined)}
              >
                {asking === key ? 'Press a key…' : <Caps codes={controls.layouts[layout][key]} />}
              </button>
            </dd>
          </Fragment>
        ))}
      </dl>
      <small>
        Click a key to change it. <Caps codes={[PAUSE_CODES[0]]} /> pauses, and <Caps codes={[RESTART_CODE]} /> starts
        again.
      </small>
    </section>
  );
}

export function HandlingSettings({ controls }: { controls: KeptControls }): JSX.Element {
  const { layouts, handling, change } = controls;
  return (
    <section class="card">
      <h2>Auto-repeat</h2>
      {(Object.keys(HANDLING_NAMES) as (keyof Handling)[]).map((name) => (
        <Slider
          key={name}
          label={HANDLING_NAMES[name]}
          reading={handling[name] > 0 ? `${handling[name]} ms` : 'instant'}
          value={handling[name]}
          min={0}
          max={LONGEST[name]}
          onInput={(value): void => change({ layouts, handling: { ...handling, [name]: value } })}
        />
      ))}
      <div class="row">
        <button type="button" onClick={(): void => change(DEFAULT_CONTROLS)}>
          Reset keys and auto-repeat
        </button>
      </div>
    </section>
  );
}
