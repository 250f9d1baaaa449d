import { MultiBar, Presets, type SingleBar } from 'cli-progress';
import { formatCount } from '../tuner/input/numbers.js';
import { describeTimeLeft } from '../tuner/run/wording.js';
import { note } from './output.js';
import { widthOf, wrap } from './wrap.js';

export interface ProgressReport {
  readonly title: string;
  /** Null when there is no telling. */
  readonly fraction: number | null;
  readonly seconds: number;
  /** The work so far, in `unit`. */
  readonly done: number;
  readonly unit: string;
  readonly details: readonly string[];
}

const FIRST_PLAIN_LINE_SECONDS = 2;
const LONGEST_SILENCE_SECONDS = 60;
const SPEED_WINDOW = 12;
/** A plain line shows this many characters of detail. Thirty parameters would fill the screen. */
const LONGEST_DETAIL = 200;
const STEPS = 1000;

function firstLineOf(text: string, width: number): string {
  const [first, ...rest] = wrap(text, width).split('\n');
  return rest.length > 0 ? `${first}…` : first;
}

/** A live bar on a terminal, and ever rarer plain lines anywhere else. */
export class ProgressDisplay {
  readonly #recent: ProgressReport[] = [];
  readonly #lines: SingleBar[] = [];
  #bars: MultiBar | undefined;
  #nextPlainLine: number | undefined;
  #silence = FIRST_PLAIN_LINE_SECONDS;

  update(report: ProgressReport): void {
    const { title, fraction, seconds, unit, details } = report;
    const status = [
      ...(fraction === null ? [] : [`${Math.floor(100 * fraction)}%`]),
      `${this.#speed(report)} ${unit}/s`,
      describeTimeLeft(report),
    ].join(' · ');
    if (process.stderr.isTTY && process.env.TERM !== 'dumb') {
      this.#draw(fraction ?? 0, title, [
        status,
        ...details.map((detail) => firstLineOf(detail, widthOf(process.stderr) - 2)),
      ]);
      return;
    }
    this.#nextPlainLine ??= seconds + this.#silence;
    if (seconds < this.#nextPlainLine) return;
    this.#silence = Math.min(2 * this.#silence, LONGEST_SILENCE_SECONDS);
    this.#nextPlainLine = seconds + this.#silence;
    note([title, status, ...details.map((detail) => firstLineOf(detail, LONGEST_DETAIL))].join(' · '));
  }

  /** Prints a line that stays. */
  notice(message: string): void {
    this.close();
    note(message);
  }

  close(): void {
    this.#bars?.stop();
    this.#bars = undefined;
    this.#lines.length = 0;
  }

  #speed(now: ProgressReport): string {
    this.#recent.push(now);
    const [then] = this.#recent.length > SPEED_WINDOW ? this.#recent.splice(0, 1) : this.#recent;
    return formatCount((now.done - then.done) / (now.seconds - then.seconds) || 0);
  }

  #draw(fraction: number, title: string, texts: readonly string[]): void {
    // `linewrap` cuts long lines, rather than switching the terminal to a mode that a killed process would leave on.
    this.#bars ??= new MultiBar(
      { clearOnComplete: true, linewrap: true, forceRedraw: true, barsize: 20, gracefulExit: false },
      Presets.shades_classic,
    );
    for (const [index, text] of texts.entries()) {
      this.#lines[index] ??= this.#bars.create(
        STEPS,
        0,
        { title, text },
        { format: index === 0 ? '{title} {bar} {text}' : '{text}' },
      );
      this.#lines[index].update(Math.floor(fraction * STEPS), { title, text });
    }
  }
}
