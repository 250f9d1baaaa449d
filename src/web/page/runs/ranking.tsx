import type { JSX } from 'preact';
import type { Weights } from '../../../ai/weights.js';
import type { RunSummary } from '../../../tuner/run/summary.js';
import { briefEstimate, formatLines } from '../../../tuner/run/wording.js';

export function WeightChips({ weights }: { weights: Weights }): JSX.Element {
  return (
    <div class="chips">
      {Object.entries(weights).map(([feature, weight]) => (
        <code key={feature}>
          <span class="muted">{feature}</span> {weight}
        </code>
      ))}
    </div>
  );
}

export function Ranking({ finals }: { finals: NonNullable<RunSummary['finals']> }): JSX.Element {
  const { ranking, height } = finals;
  const widest = Math.max(1, ...ranking.map(({ interval: [low, high] }) => high ?? 1.2 * low));
  const percent = (lines: number): string => `${(100 * lines) / widest}%`;
  return (
    <section class="card">
      <div>
        <h2>Finals</h2>
        <p class="muted">Mean lines on a board of height {height}, with 95% intervals. Losers are dropped early.</p>
      </div>
      <table>
        <thead>
          <tr>
            <th>#</th>
            <th class="optional">Weights</th>
            <th class="optional">From</th>
            <th class="number">Lines</th>
            <th class="gauge">Interval</th>
          </tr>
        </thead>
        <tbody>
          {ranking.map((standing, place) => {
            const [low, high] = standing.interval;
            return (
              <tr key={Object.values(standing.weights).join()}>
                <td>{place + 1}</td>
                <td class="optional">
                  <WeightChips weights={standing.weights} />
                </td>
                <td class="optional">{standing.origin}</td>
                <td class="number">{briefEstimate(standing)}</td>
                <td class="gauge">
                  <div class="interval">
                    <span style={{ left: percent(low), width: percent((high ?? widest) - low) }} />
                    <i style={{ left: percent(standing.meanLines) }} />
                  </div>
                  <small class="aside">
                    {high === null ? 'no death found' : `${formatLines(low)} to ${formatLines(high)}`}
                  </small>
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </section>
  );
}
