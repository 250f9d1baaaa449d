import type { JSX } from 'preact';
import { formatCount } from '../../../tuner/input/numbers.js';
import { formatDuration } from '../../../tuner/run/wording.js';
import { briefFigure } from '../../../tuner/stats/wording.js';
import type { RunsVerdict } from '../../compare-runs.js';
import type { RunDetail } from '../../views.js';
import { useAnswer, usePolled } from '../client.js';
import { ErrorMessage } from '../parts.js';
import { RunChart } from './run-chart.js';
import { settingsOf } from './setup.js';

function factsOf(run: RunDetail): Record<string, string | number | undefined> {
  return {
    Result: run.figure && briefFigure(run.figure, run.unit),
    Status: run.status,
    Evaluations: formatCount(run.evaluations),
    Time: formatDuration(run.seconds),
    ...settingsOf(run),
    // The rows of weights name them.
    [run.terms.nouns ? 'Parameters' : 'Features']: run.features.length,
    ...run.best?.weights,
  };
}

function Verdict({ runs: [first, second] }: { runs: readonly RunDetail[] }): JSX.Element {
  const isRunning = first.status === 'running' || second.status === 'running';
  const path = isRunning ? undefined : `runs/${first.id}/against/${second.id}`;
  const { data, problem } = useAnswer<RunsVerdict>(path);
  const headlines: Record<RunsVerdict['verdict'], string> = {
    better: `${first.run} is better`,
    worse: `${second.run} is better`,
    unclear: 'Neither is clearly better',
    'not measured': 'There is no verdict yet',
    'not comparable': 'These cannot be compared',
  };
  return (
    <section class="card">
      <ErrorMessage text={problem} />
      {data ? (
        <p class="answer">
          <strong>{headlines[data.verdict]}</strong>
          <span>{data.reason}</span>
        </p>
      ) : (
        !problem && <p class="muted">{isRunning ? 'The verdict comes when both have stopped.' : 'Comparing them…'}</p>
      )}
    </section>
  );
}

function Charts({ runs }: { runs: readonly RunDetail[] }): JSX.Element {
  const [first, second] = runs.map(({ terms: { measure, unit, goal } }) => `${measure} ${unit} ${goal}`);
  if (first === second) return <RunChart runs={runs} title="Both runs" />;
  return (
    <div class="halves">
      {runs.map((run) => (
        <RunChart key={run.id} runs={[run]} title={run.run} />
      ))}
    </div>
  );
}

export function CompareView({ ids }: { ids: readonly number[] }): JSX.Element {
  const polled = [usePolled<RunDetail>(`runs/${ids[0]}`), usePolled<RunDetail>(`runs/${ids[1]}`)];
  const runs = polled.every(({ data }) => data) ? polled.flatMap(({ data }) => data ?? []) : [];
  const facts = runs.map(factsOf);
  return (
    <>
      <h1>Two runs</h1>
      <ErrorMessage text={polled[0].problem ?? polled[1].problem} />
      {runs.length > 0 && <Verdict runs={runs} />}
      {runs.length > 0 && <Charts runs={runs} />}
      <section class="card">
        <table class="compared">
          <thead>
            <tr>
              <td />
              {runs.map(({ id, run }) => (
                <th key={id}>
                  <a href={`#/runs/${id}`}>{run}</a>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...new Set(facts.flatMap(Object.keys))].map((name) => (
              <tr key={name} class={facts[0][name] === facts[1][name] ? 'muted' : 'differs'}>
                <th scope="row">{name}</th>
                {runs.map(({ id }, side) => (
                  <td key={id}>{facts[side][name] ?? '–'}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </>
  );
}
