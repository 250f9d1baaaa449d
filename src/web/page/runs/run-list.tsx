import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount, formatValue } from '../../../tuner/input/numbers.js';
import { nounsOf } from '../../../tuner/run/wording.js';
import { briefFigure } from '../../../tuner/stats/wording.js';
import type { RunListing } from '../../views.js';
import { usePolled } from '../client.js';
import { ErrorMessage } from '../parts.js';
import { StartForm } from './start-form.js';

const RUNS_AT_A_TIME = 20;

interface RowProps {
  readonly listing: RunListing;
  readonly ticked: boolean;
  onTick(): void;
}

function Row({ listing, ticked, onTick }: RowProps): JSX.Element {
  const { id, run, status, features, terms, best, figure, evaluations } = listing;
  return (
    <tr>
      <td>
        <input type="checkbox" aria-label={`Compare ${run}`} checked={ticked} onChange={onTick} />
      </td>
      <td>
        <a class="name" href={`#/runs/${id}`}>
          {run}
        </a>{' '}
        <span class={`badge ${status}`}>{status}</span>
        <small class="aside">
          {[`${features.length} ${nounsOf(terms).tuned}`, ...Object.values(terms.facts ?? {}).slice(0, 1)].join(', ')}
        </small>
      </td>
      <td class="number">{figure ? briefFigure(figure, terms.unit) : '–'}</td>
      <td class="number optional">{best ? formatValue(best.fitness) : '–'}</td>
      <td class="number optional">{formatCount(evaluations)}</td>
    </tr>
  );
}

function Welcome(): JSX.Element {
  return (
    <div class="stack">
      <p class="muted">No runs yet. There are three ways in.</p>
      <div>
        <h2>Tune our AI</h2>
        <p>
          Start a run with the form, or <a href="#/game">watch tuned weights play</a>.
        </p>
      </div>
      <div class="stack">
        <div>
          <h2>Tune yours</h2>
          <p>Any program that prints a result will do. Start it in a terminal, and its run appears here.</p>
        </div>
        <pre>{'tetris-tuner tune --command "./ai {config} {seed}" --params ai.json'}</pre>
      </div>
      <div>
        <h2>Referee bots</h2>
        <p>
          <a href="#/watch">Watch two players duel</a>, or <a href="#/versus">take on the tuned AI yourself</a>.
        </p>
      </div>
    </div>
  );
}

function Runs({ runs }: { runs: readonly RunListing[] | undefined }): JSX.Element {
  const [ticked, setTicked] = useState<number[]>([]);
  if (!runs) return <p class="empty">Loading the runs…</p>;
  if (runs.length === 0) return <Welcome />;
  const tick = (id: number): void =>
    setTicked(ticked.includes(id) ? ticked.filter((one) => one !== id) : [...ticked.slice(-1), id]);
  return (
    <>
      <table>
        <thead>
          <tr>
            <th colSpan={2}>Run</th>
            <th class="number">Result</th>
            <th class="number optional">Fitness</th>
            <th class="number optional">Evaluations</th>
          </tr>
        </thead>
        <tbody>
          {runs.toReversed().map((listing) => (
            <Row
              key={listing.id}
              listing={listing}
              ticked={ticked.includes(listing.id)}
              onTick={(): void => tick(listing.id)}
            />
          ))}
        </tbody>
      </table>
      <div class="row">
        {ticked.length === 2 ? (
          <a class="button" href={`#/runs/compare?run=${ticked[0]}&run=${ticked[1]}`}>
            Compare them
          </a>
        ) : (
          <small>Tick two runs to compare them.</small>
        )}
      </div>
    </>
  );
}

export function RunList(): JSX.Element {
  const [shown, setShown] = useState(RUNS_AT_A_TIME);
  const { data: runs, problem } = usePolled<RunListing[]>(`runs?latest=${shown + 1}`);
  return (
    <>
      <h1>Runs</h1>
      <ErrorMessage text={problem} />
      <div class="with-sidebar">
        <section class="card">
          <Runs runs={runs?.slice(-shown)} />
          {runs && runs.length > shown && (
            <button type="button" onClick={(): void => setShown(shown + RUNS_AT_A_TIME)}>
              Show older runs
            </button>
          )}
        </section>
        <StartForm />
      </div>
    </>
  );
}
