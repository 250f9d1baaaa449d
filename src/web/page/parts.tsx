import { type ComponentChildren, Fragment, type JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Weights } from '../../ai/features/weights.js';
import { capitalized } from '../../tuner/input/names.js';
import { formatCount } from '../../tuner/input/numbers.js';
import { MOST_SHOWN } from '../../tuner/problems/space.js';
import type { AddressChanges } from './address.js';
import { downloadAddress } from './client.js';

const NOTICE_MS = 5000;

export function ErrorMessage({ text, id }: { text: string | undefined; id?: string }): JSX.Element | null {
  return text ? (
    <p class="problem" role="alert" id={id}>
      {capitalized(text)}
    </p>
  ) : null;
}

/** Without a fraction, the bar only shows that work goes on. */
export function ProgressBar({ fraction }: { fraction: number | null }): JSX.Element {
  return <progress aria-label="Progress" {...(fraction === null ? {} : { value: fraction })} />;
}

export function Stat({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

/** A table that may be wider than the screen scrolls by itself, also by keys. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard can scroll only what has the focus
    <section class="scroll" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

export function Facts({ rows }: { rows: readonly (readonly string[])[] }): JSX.Element {
  return (
    <dl class="keys">
      {rows.map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

export function Badge({ status }: { status: string }): JSX.Element {
  return <span class={`badge ${status}`}>{status}</span>;
}

interface DownloadProps {
  /** The subject tells these links from the others on the page, for those who hear it read. */
  readonly subject: string;
  /** Each format has a title. */
  readonly formats: Readonly<Record<string, string | undefined>>;
  readonly path: string;
  readonly query?: AddressChanges;
}

export function Downloads({ subject, formats, path, query }: DownloadProps): JSX.Element {
  return (
    <small class="row downloads">
      Download
      {Object.entries(formats).map(([format, title]) => (
        <a key={format} href={downloadAddress(path, { ...query, format })} aria-label={`${subject}: ${title}`} download>
          {title}
        </a>
      ))}
    </small>
  );
}

/** Stands in for a view whose subject has not come. */
export function Missing({ problem, section }: { problem: string | undefined; section: string }): JSX.Element {
  return (
    <>
      <ErrorMessage text={problem} />
      <p class="empty">{problem ? <a href={`#/${section}`}>Back to the {section}</a> : 'Loading…'}</p>
    </>
  );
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
