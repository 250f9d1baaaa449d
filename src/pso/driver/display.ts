import asciichart from 'asciichart';
import * as z from 'zod';
import { callback, validate } from '../options/validate.js';
import type { Listeners, Status } from '../state/reports.js';

export interface DisplayOptions {
  /** 'final' writes only the last line. */
  level?: 'final' | 'iteration';
  every?: number;
  write?: (line: string) => void;
}

const displaySchema = z
  .strictObject({ level: z.enum(['final', 'iteration']), every: z.int().min(1), write: callback })
  .partial();

/** Listeners that write a line as the run goes on, and one when it stops. */
export function display<P>(options: DisplayOptions = {}): Listeners<P> {
  validate(displaySchema, options);
  const { level = 'iteration', every = 1, write = console.log } = options;
  const describe = ({ iteration, evaluations, best }: Status<P>): string =>
    `iteration ${iteration}, ${evaluations} evaluations, best ${best?.value ?? 'none'}`;
  return {
    iteration(status: Status<P>): void {
      if (level === 'iteration' && status.iteration % every === 0) write(describe(status));
    },
    stop: (reason, status) => write(`stopped (${reason}) at ${describe(status)}`),
  };
}

export interface PlotOptions {
  width?: number;
  height?: number;
  label?: (value: number) => string;
}

const plotSchema = z.strictObject({ width: z.int().min(2), height: z.int().min(1), label: callback }).partial();

/** Draws the values of a history as text. */
export function plot(history: readonly { value: number }[], options: PlotOptions = {}): string {
  validate(plotSchema, options);
  const { width = 60, height = 10, label = (value: number): string => value.toPrecision(4) } = options;
  const values = history.map(({ value }) => value).filter(Number.isFinite);
  if (values.length === 0) return '';
  const columns = Array.from({ length: width }, (_, x) => values[Math.round((x * (values.length - 1)) / (width - 1))]);
  return asciichart.plot(columns, { height, format: (value) => label(value).padStart(11) });
}
