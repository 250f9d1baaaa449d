import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { formatCount } from '../../../tuner/input/numbers.js';
import { vectorOf } from '../../../tuner/problems/space.js';
import { nounsOf, searchNoun } from '../../../tuner/run/wording.js';
import type { Evaluated, RunDetail } from '../../views.js';
import { type FitnessScale, fitnessColour, fitnessScale } from './chart.js';
import { Details } from './details.js';

const MOST_LINES = 300;
const BOX = { width: 1080, height: 330, left: 64, right: 80, top: 10, bottom: 80 };

/** The fittest last, so that they lie on top. */
function linesOf(evaluated: readonly Evaluated[], { shareOf }: FitnessScale): Evaluated[] {
  const stride = Math.ceil(evaluated.length / MOST_LINES);
  return evaluated
    .toSorted((a, b) => shareOf(b.fitness) - shareOf(a.fitness))
    .filter((_, rank) => rank % stride === 0)
    .reverse();
}

export function Parallel({ run }: { run: RunDetail }): JSX.Element {
  const { features, evaluated, best, terms } = run;
  const [hovered, setHovered] = useState<Evaluated>();
  const scale = useMemo(() => fitnessScale(evaluated, terms), [evaluated, terms]);
  const lines = useMemo(() => linesOf(evaluated, scale), [evaluated, scale]);
  const { extent } = terms;
  const [{ tuned }, search] = [nounsOf(terms), searchNoun(run.settings)];
  const spans = features.map((_, axis) => {
    const values = lines.map(({ weights }) => weights[axis]);
    return extent ? [-extent, extent] : [Math.min(...values), Math.max(...values)];
  });
  const xOf = (axis: number): number => BOX.left + (axis * (BOX.width - BOX.left - BOX.right)) / (features.length - 1);
  const [top, bottom] = [BOX.top, BOX.height - BOX.bottom];
  const yOf = (weight: number, [low, high]: number[]): number =>
    bottom - Math.min(Math.max((weight - low) / (high - low) || 0, 0), 1) * (bottom - top);
  const points = (weights: readonly number[]): string =>
    weights.map((weight, axis) => `${xOf(axis)},${yOf(weight, spans[axis])}`).join(' ');

  return (
    <section class="card">
      <h2>All {tuned} at once</h2>
      <div class="scroll">
        <svg class="parallel" viewBox={`0 0 ${BOX.width} ${BOX.height}`} role="img" aria-label="Parallel coordinates">
          {lines.map((line) => (
            <polyline
              key={line.evaluation}
              class="tried"
              points={points(line.weights)}
              stroke={fitnessColour(scale.shareOf(line.fitness))}
              onPointerEnter={(): void => setHovered(line)}
            />
          ))}
          {features.map((feature, axis) => (
            <g key={feature} transform={`translate(${xOf(axis)} 0)`}>
              <line y1={top} y2={bottom} />
              <text transform={`translate(0 ${bottom + 14}) rotate(35)`}>{feature}</text>
            </g>
          ))}
          {(extent ? [-extent, 0, extent] : []).map((weight) => (
            <text key={weight} x={BOX.left - 8} y={yOf(weight, spans[0]) + 4} text-anchor="end">
              {formatCount(weight)}
            </text>
          ))}
          {best && <polyline class="best" points={points(vectorOf(best.weights, features))} />}
          {hovered && <polyline class="hovered" points={points(hovered.weights)} />}
        </svg>
      </div>
      <Details run={run} of={hovered}>
        {`Each line is one set of ${tuned} that the ${search} tried, coloured by its fitness; the red one is the best. ${extent ? '' : 'Each axis spans the values tried. '}Point at a line for its details.`}
      </Details>
    </section>
  );
}
