import type { RefObject } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import { formatValue } from '../../../tuner/input/numbers.js';
import type { Terms } from '../../../tuner/problems/problem.js';
import type { Evaluated } from '../../views.js';

const HEIGHT = 300;
const FONT = '12px system-ui, sans-serif';

/** One of the theme's colours, as it is when the chart is drawn. */
export function themed(name: string): () => string {
  return () => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/** Violet through teal to yellow. Each is as easy to see on a light page as on a dark one. */
export function fitnessColour(share: number): string {
  return `oklch(${0.45 + 0.35 * share} 0.15 ${300 - 205 * share})`;
}

export interface FitnessScale {
  readonly worst: number;
  readonly best: number;
  /** The share goes from 0 to 1, and a failure has 0. */
  shareOf(fitness: number | null): number;
}

/** Results of any sign and skew are coloured by rank. */
export function fitnessScale(evaluated: readonly Evaluated[], { logarithmic, goal }: Terms): FitnessScale {
  const values = evaluated.flatMap(({ fitness }) => fitness ?? []).sort((a, b) => (goal === 'min' ? b - a : a - b));
  if (goal) {
    const ranks = new Map<number | null, number>(values.map((value, rank) => [value, rank / values.length]));
    return { worst: values[0] ?? 0, best: values.at(-1) ?? 0, shareOf: (fitness) => ranks.get(fitness) ?? 0 };
  }
  const best = Math.max(1, values.at(-1) ?? 0);
  const scaled = (value: number): number => (logarithmic ? Math.log1p(value) : value);
  return { worst: 0, best, shareOf: (fitness) => scaled(fitness ?? 0) / scaled(best) };
}

export function describeFitness(fitness: number | null): string {
  return fitness === null ? 'failed' : formatValue(fitness);
}

export function axis(options: uPlot.Axis): uPlot.Axis {
  const line = { stroke: themed('line'), width: 1 };
  return { stroke: themed('muted'), font: FONT, labelFont: FONT, labelSize: 20, grid: line, ticks: line, ...options };
}

/** A chart that is made once, and follows the width of the element that takes `holder`. */
export function useChart(options: Omit<uPlot.Options, 'width' | 'height'>): {
  holder: RefObject<HTMLDivElement>;
  chart: RefObject<uPlot>;
} {
  const holder = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>(null);
  const first = useRef(options);
  useEffect(() => {
    const element = holder.current as HTMLDivElement;
    const plot = new uPlot(
      { ...first.current, width: element.clientWidth, height: HEIGHT },
      first.current.series.map(() => new Float64Array()),
      element,
    );
    const observer = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height: HEIGHT }));
    observer.observe(element);
    const mounted = new AbortController();
    matchMedia('(prefers-color-scheme: light)').addEventListener('change', () => plot.redraw(false), mounted);
    chart.current = plot;
    return (): void => {
      mounted.abort();
      observer.disconnect();
      plot.destroy();
    };
  }, []);
  return { holder, chart };
}
