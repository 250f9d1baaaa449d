import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Weights } from '../../ai/features/weights.js';
import { capitalized } from '../../tuner/input/names.js';
import { formatCount } from '../../tuner/input/numbers.js';
import { MOST_SHOWN } from '../../tuner/problems/space.js';

const NOTICE_MS = 5000;

export function ErrorMessage({ text }: { text: string | undefined }): JSX.Element | null {
  return text ? (
    <p class="problem" role="alert">
      {capitalized(text)}
    </p>
  ) : null;
}

export function Stat({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

interface SliderProps {
  readonly label: string;
  /** The value in words. */
  readonly reading: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly step?: number;
  onInput(value: number): void;
}

export function Slider({ label, reading, onInput, ...range }: SliderProps): JSX.Element {
  return (
    <label class="field">
      <span>
        {label} <b aria-hidden="true">{reading}</b>
      </span>
      <input
        type="range"
        {...range}
        aria-label={label}
        aria-valuetext={reading}
        onInput={(event): void => onInput(event.currentTarget.valueAsNumber)}
      />
    </label>
  );
}

interface ChoiceProps {
  readonly label: string;
  /** Each value, and its text. */
  readonly options: Readonly<Record<string, string>>;
  readonly name?: string;
  readonly value?: string;
  onChange?(value: string): void;
}

export function Choice({ label, options, onChange, ...select }: ChoiceProps): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      <select {...select} aria-label={label} onChange={(event): void => onChange?.(event.currentTarget.value)}>
        {Object.entries(options).map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

interface FieldProps {
  readonly label: string;
  readonly name: string;
  /** What holds if it is left empty. */
  readonly hint: string;
  readonly wide?: boolean;
}

export function Field({ label, name, hint, wide }: FieldProps): JSX.Element {
  return (
    <label class={wide ? 'field wide' : 'field'}>
      <span>{label}</span>
      <input type="text" name={name} placeholder={hint} autocomplete="off" />
    </label>
  );
}

interface FileProps {
  readonly label: string;
  readonly accept: string;
  onOpen(file: File): void;
}

export function FileField({ label, accept, onOpen }: FileProps): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="file"
        accept={accept}
        onChange={({ currentTarget: { files } }): unknown => files?.[0] && onOpen(files[0])}
      />
    </label>
  );
}

/** The fields of a form that were filled in. */
export function filledIn(event: SubmitEvent): Record<string, string> {
  event.preventDefault();
  const fields = [...new FormData(event.target as HTMLFormElement)].map(([name, value]) => [name, `${value}`.trim()]);
  return Object.fromEntries(fields.filter(([, value]) => value !== ''));
}

/** Stands after the first names of a list that is too long to show. */
export function MoreNames({ count }: { count: number }): JSX.Element | null {
  return count > MOST_SHOWN ? (
    <small>{formatCount(count - MOST_SHOWN)} more are not shown. The downloads have all.</small>
  ) : null;
}

export function WeightChips({ weights }: { weights: Weights }): JSX.Element {
  return (
    <div class="chips">
      {Object.entries(weights)
        .slice(0, MOST_SHOWN)
        .map(([feature, weight]) => (
          <code key={feature}>
            <span class="muted">{feature}</span> {weight}
          </code>
        ))}
      <MoreNames count={Object.keys(weights).length} />
    </div>
  );
}

/** A message that goes by itself, and the way to show one. */
export function useNotice(): [JSX.Element | null, (text: string) => void] {
  const [notice, setNotice] = useState<{ text: string }>();
  useEffect(() => {
    const timer = notice && setTimeout(() => setNotice(undefined), NOTICE_MS);
    return (): void => clearTimeout(timer);
  }, [notice]);
  const shown = notice ? (
    <p class="notice" role="status">
      {notice.text}
    </p>
  ) : null;
  return [shown, (text: string): void => setNotice({ text })];
}
