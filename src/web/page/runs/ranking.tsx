import type { JSX } from 'preact';
import { capitalized } from '../../../tuner/input/names.js';
import type { Terms } from '../../../tuner/problems/problem.js';
import type { FinalsSummary } from '../../../tuner/run/summary.js';
import { describeRanking } from '../../../tuner/run/wording.js';
import { describeInterval, numberFormatOf, quotable } from '../../../tuner/stats/wording.js';
import { WeightChips } from '../parts.js';

export function Ranking({ finals: { ranking }, terms }: { finals: FinalsSummary; terms: Terms }): JSX.Element {
  const { unit } = terms;
  const figures = ranking.map(({ figure }) => quotable(figure));
  const signed = figures[0]?.signed;
  const least = signed ? Math.min(...figures.map(({ interval: [low] }) => low)) : 0;
  const most = Math.max(...figures.map(({ interval: [low, high] }) => high ?? (signed ? low : 1.2 * low)));
  const percent = (length: number): string => `${(100 * length) / (most - least || 1)}%`;
  return (
    <section class="card">
      <div>
        <h2>Finals</h2>
        <p class="muted">
          {capitalized(`${unit && `in ${unit}, `}${describeRanking(terms)}`)}. Losers are dropped early, so less is
          known of them.
        </p>
      </div>
      <ol class="ranking">
        {ranking.map(({ weights, origin }, place) => {
          const { mean, interval } = figures[place];
          return (
            <li key={Object.values(weights).join()}>
              <WeightChips weights={weights} />
              <div>
                <b>{numberFormatOf(figures[place])(mean)}</b> <small>{origin}</small>
                <div class="interval">
                  <span
                    style={{ left: percent(interval[0] - least), width: percent((interval[1] ?? most) - interval[0]) }}
                  />
                  <i style={{ left: percent(mean - least) }} />
                </div>
                <small>{describeInterval(figures[place])}</small>
              </div>
            </li>
          );
        })}
      </ol>
    </section>
  );
}
