// The keys that steer an animation.

import { setTimeout as sleep } from 'node:timers/promises';

const CTRL_C = '\x03';
const SPEEDS = { least: 1 / 8, most: 64 };
const PAUSE_POLL_MS = 30;

export class Playback {
  /** Aborts at the quit key too. */
  readonly signal: AbortSignal;
  #speed = 1;
  #paused = false;
  /** Timers cannot wait less than a millisecond, so short waits add up. */
  #owed = 0;
  readonly #quit = new AbortController();
  readonly #onKeys = (keys: Buffer): void => {
    for (const key of keys.toString().toLowerCase()) this.#press(key);
  };

  constructor(signal: AbortSignal) {
    this.signal = AbortSignal.any([signal, this.#quit.signal]);
    if (process.stdin.isTTY) process.stdin.setRawMode(true).on('data', this.#onKeys);
  }

  get captions(): string[] {
    if (!process.stdin.isTTY) return ['Ctrl-C stops'];
    return [this.#paused ? 'Paused' : `Speed   ×${this.#speed}`, 'Space pauses, + and - change speed, Q quits'];
  }

  /** Waits so long at normal speed, and for as long as it is paused. `redraw` shows the captions meanwhile. */
  async wait(milliseconds: number, redraw: () => void): Promise<void> {
    this.#owed += milliseconds / this.#speed;
    const whole = Math.floor(this.#owed);
    this.#owed -= whole;
    if (whole > 0 && !this.signal.aborted) await sleep(whole);
    if (this.#paused) redraw();
    while (this.#paused && !this.signal.aborted) await sleep(PAUSE_POLL_MS);
  }

  close(): void {
    if (process.stdin.isTTY) process.stdin.off('data', this.#onKeys).setRawMode(false).pause();
  }

  #press(key: string): void {
    // In raw mode the terminal sends no signal of its own.
    if (key === CTRL_C) process.kill(process.pid, 'SIGINT');
    if (key === 'q') this.#quit.abort();
    if (key === ' ' || key === 'p') this.#paused = !this.#paused;
    if (key === '+' || key === '=') this.#speed = Math.min(2 * this.#speed, SPEEDS.most);
    if (key === '-') this.#speed = Math.max(this.#speed / 2, SPEEDS.least);
  }
}
