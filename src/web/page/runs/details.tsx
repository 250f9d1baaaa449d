import type { JSX } from 'preact';
import { formatCount } from '../../../tuner/input/numbers.js';
import type { Evaluated, RunDetail } from '../../views.js';
import { WeightChips } from '../parts.js';

/** What lies under the pointer, or else what the chart shows. */
export function Details({
  run,
  of,
  children,
}: {
  run: RunDetail;
  of: Evaluated | undefined;
  children: string;
}): JSX.Element {
  return (
    <div class="details">
      {of ? (
        <>
          <small>
            Evaluation {formatCount(of.evaluation)}: {formatCount(of.fitness)} {run.unit}
          </small>
          <WeightChips weights={Object.fromEntries(run.features.map((name, index) => [name, of.weights[index]]))} />
        </>
      ) : (
        <small>{children}</small>
      )}
    </div>
  );
}
