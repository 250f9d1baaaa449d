import type { JSX } from 'preact';
import { describeRules } from '../../../game/rules.js';
import { formatCount } from '../../../tuner/input/numbers.js';
import { hasScore } from '../../../tuner/measure/statistics.js';
import { briefAnswer, briefEstimate } from '../../../tuner/run/wording.js';
import type { RunListing } from '../../views.js';
import { usePolled } from '../client.js';
import { Problem } from '../parts.js';
import { StartForm } from './start-form.js';

function Row({ listing }: { listing: RunListing }): JSX.Element {
  const { id, run, status, features, rules, best, evaluations } = listing;
  return (
    <tr>
      <td>
        <a class="name" href={`#/runs/${id}`}>
          {run}
        </a>
        <small class="aside">
          {features.length} features, {describeRules(rules)}
        </small>
      </td>
      <td>
        <span class={`badge ${status}`}>{status}</span>
      </td>
      <td class="number">{briefAnswer(best) ?? '–'}</td>
      <td class="number optional">{best ? formatCount(best.fitness) : '–'}</td>
      <td class="number optional">
        {best?.confirmed && !hasScore(best.confirmed) ? briefEstimate(best.confirmed) : '–'}
      </td>
      <td class="number optional">{formatCount(evaluations)}</td>
    </tr>
  );
}

function Runs({ runs }: { runs: readonly RunListing[] | undefined }): JSX.Element {
  if (!runs) return <p class="empty">Loading the runs…</p>;
  if (runs.length === 0) {
    return (
      <p class="empty">
        No runs yet. Start one with the form, or with <code>tetris-tuner tune</code> in a terminal.
      </p>
    );
  }
  return (
    <table>
      <thead>
        <tr>
          <th>Run</th>
          <th>Status</th>
          <th class="number">Life or score</th>
          <th class="number optional">Fitness</th>
          <th class="number optional">Confirmed</th>
          <th class="number optional">Evaluations</th>
        </tr>
      </thead>
      <tbody>
        {runs.toReversed().map((listing) => (
          <Row key={listing.id} listing={listing} />
        ))}
      </tbody>
    </table>
  );
}

export function RunList(): JSX.Element {
  const { data, problem } = usePolled<RunListing[]>('runs');
  return (
    <>
      <h1>Runs</h1>
      <Problem text={problem} />
      <div class="with-sidebar">
        <section class="card">
          <Runs runs={data} />
        </section>
        <StartForm />
      </div>
    </>
  );
}
