import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import uPlot from 'uplot';
import { capitalized } from '../../../tuner/input/names.js';
import { formatValue } from '../../../tuner/input/numbers.js';
import { searchNoun } from '../../../tuner/run/wording.js';
import { formatAmount } from '../../../tuner/stats/wording.js';
import type { RunDetail } from '../../views.js';
import { axis, themed, useChart } from './chart.js';

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });
const MOST_TICKS = 8;
const RUN_COLOURS = ['accent', 'warn'];

function reading(_: uPlot, value: number | null): string {
  return value === null ? '–' : Math.abs(value) < 1000 ? formatValue(value) : formatAmount(value);
}

function ticks(_: uPlot, values: (number | null)[]): string[] {
  return values.map((value) => (value === null ? '' : value < 1e15 ? compact.format(value) : value.toExponential(0)));
}

function fromZero(_: uPlot, _low: number, high: number): uPlot.Range.MinMax {
  return [0, 1.03 * high || 1];
}

function upToPowerOfTen(_: uPlot, _low: number, high: number): uPlot.Range.MinMax {
  return [0, 10 ** Math.ceil(Math.log10(Math.max(1.1 * high, 10)))];
}

function powersOfTen(_: uPlot, _axis: number, _low: number, high: number): number[] {
  const top = Math.round(Math.log10(high));
  const stride = Math.ceil(top / MOST_TICKS);
  return [0, ...Array.from({ length: Math.floor(top / stride) }, (_, step) => 10 ** (stride * (step + 1)))];
}

function everyTick(_: uPlot, splits: number[]): number[] {
  return splits;
}

function line(label: string, colour: string, style: uPlot.Series = {}): uPlot.Series {
  return { label, stroke: themed(colour), width: 2, value: reading, spanGaps: true, points: { show: false }, ...style };
}

/** The lines are a run's best, median, finals and answer. A run alone has a colour for each, and one of two has one for all. */
function linesOf({ run, settings }: RunDetail, place: number, runs: readonly RunDetail[]): uPlot.Series[] {
  const isAlone = runs.length === 1;
  const [best, median, finals, answer] = isAlone
    ? ['accent', 'warn', 'good', 'bad']
    : new Array(4).fill(RUN_COLOURS[place]);
  const search = `${searchNoun(settings)}’s`;
  const label = (what: string): string => (isAlone ? capitalized(what) : `${run}: ${what}`);
  return [
    line(label(`${search} best`), best),
    line(label(`${search} median`), median, { show: isAlone }),
    line(label('finals'), finals, { dash: isAlone ? undefined : [6, 4] }),
    line(label('answer'), answer, { points: { show: true, size: 9, fill: themed(answer) } }),
  ];
}

/** A larger result stands for one that has no estimate, such as a life without a death. */
const LARGEST_PLOTTED = 1e30;

function seriesOf({ curve, milestones, figure, seconds, status }: RunDetail): uPlot.AlignedData {
  const answer = status === 'finished' ? figure?.mean : undefined;
  const rows = [
    ...curve.map((point) => [point.seconds, point.best, point.median, null, null]),
    ...milestones.map(({ seconds, typical }) => [
      seconds,
      null,
      null,
      typical < LARGEST_PLOTTED ? typical : null,
      null,
    ]),
    ...(answer === undefined ? [] : [[seconds, null, null, null, answer]]),
  ];
  return [0, 1, 2, 3, 4].map((column) => rows.map((row) => row[column])) as uPlot.AlignedData;
}

/** Two runs must have one measure, and are overlaid. */
export function RunChart({
  runs,
  title = 'The whole run',
}: {
  runs: readonly RunDetail[];
  title?: string;
}): JSX.Element {
  const [{ terms }] = runs;
  const { logarithmic, goal, unit, measure, captions } = terms;
  const { holder, chart } = useChart({
    // An arcsinh scale can show 0, which a log scale cannot.
    scales: {
      x: { time: false, range: fromZero },
      y: logarithmic ? { distr: 4, range: upToPowerOfTen } : goal ? {} : { range: fromZero },
    },
    axes: [
      axis({ label: 'Seconds', size: 30 }),
      axis({
        label: capitalized(unit || measure),
        values: ticks,
        size: 48,
        ...(logarithmic && { splits: powersOfTen, filter: everyTick }),
      }),
    ],
    cursor: { drag: { x: false } },
    series: [{ label: 'Seconds', value: reading }, ...runs.flatMap(linesOf)],
  });
  const [first, second] = runs;
  useEffect(
    () => chart.current?.setData(uPlot.join([first, second ?? []].flat().map(seriesOf))),
    [chart, first, second],
  );
  return (
    <section class="card">
      <h2>{title}</h2>
      <div
        class="chart"
        ref={holder}
        role="img"
        aria-label={`The ${searchNoun(runs[0].settings)}’s fitness, then the finals, over time`}
      />
      <small>
        {captions?.progress ??
          `The swarm’s best can go down, because a lucky result is measured again and averaged. The finals show the median ${measure} in each round.`}{' '}
        {captions?.fitness}
      </small>
    </section>
  );
}
