import type { JSX } from 'preact';
import type { Terms } from '../../../tuner/problems/problem.js';
import type { Improvement } from '../../../tuner/run/improvement.js';
import {
  describeAgainstStart,
  describeFailures,
  describeInert,
  describeMeasured,
  describeShortfall,
  formatDuration,
} from '../../../tuner/run/wording.js';
import type { Figure } from '../../../tuner/stats/verdict.js';
import {
  describeFigure,
  describeInterval,
  describeMean,
  formatAmount,
  formatRatio,
  quotable,
} from '../../../tuner/stats/wording.js';
import type { RunDetail } from '../../views.js';
import { downloadAddress, useAnswer } from '../client.js';
import { WeightChips } from '../parts.js';

const DOWNLOADS = { json: 'JSON', ts: 'TypeScript', c: 'C' };

/** Measured here and now, as the run may have any rules. */
function Yardstick({ run, preset, own }: { run: RunDetail; preset: string; own: Figure }): JSX.Element {
  const { data, problem } = useAnswer<Figure>(`runs/${run.id}/yardstick`);
  if (!data) return <p class="muted">{problem ?? `Measuring the preset ${preset} for scale…`}</p>;
  const ratio = quotable(own).interval[1] && quotable(data).interval[1] && own.mean / data.mean;
  return (
    <p>
      {ratio ? <b>{formatRatio(ratio, 2)} times </b> : 'For scale: '}
      the preset <code>{preset}</code>, which makes {describeFigure(data, run.unit)} under these rules.
    </p>
  );
}

function Headline({ run }: { run: RunDetail }): JSX.Element {
  const { figure, status, terms, yardstick } = run;
  if (!figure) return <p class="muted">{describeMeasured(run, terms)}</p>;
  return (
    <>
      <p class="answer">
        <span class="muted">Mean {terms.measure}, on fresh seeds</span>
        <strong>{describeMean(figure, terms.unit)}</strong>
        <span>
          {describeInterval(figure)}
          {figure.doubt && `. Note: ${figure.doubt}.`}
        </span>
      </p>
      {status === 'finished' && yardstick && <Yardstick run={run} preset={yardstick.name} own={figure} />}
    </>
  );
}

function describeLimit(limit: Improvement, { costUnit }: Terms): string {
  return 'maxTime' in limit ? formatDuration(limit.maxTime) : `${formatAmount(Object.values(limit)[0])} ${costUnit}`;
}

export function AnswerCard({ run }: { run: RunDetail }): JSX.Element {
  const { id, best, improveWith, status, terms, remarks, rules } = run;
  const inert = best && describeInert(best);
  const failures = describeFailures(run);
  return (
    <section class="card">
      <Headline run={run} />
      {best?.versusStart && status === 'finished' && <p>{describeAgainstStart(best, terms)}</p>}
      {remarks.length > 0 && <p class="muted">{remarks.join(' ')}</p>}
      {failures && <p class="muted">{failures}</p>}
      {improveWith && (
        <p class="muted">
          {describeShortfall(run)} Extend it, as below, to {describeLimit(improveWith, terms)}.
        </p>
      )}
      {inert && <p class="muted">{inert}.</p>}
      {best && (
        <div class="row spread">
          {!run.start && <WeightChips weights={best.weights} />}
          <small class="row">
            Download
            {Object.entries(
              rules || 'game' in best ? DOWNLOADS : { json: run.resumeCommand ? 'Your file, tuned' : DOWNLOADS.json },
            ).map(([format, title]) => (
              <a key={format} href={downloadAddress(`runs/${id}/download`, { format })} download>
                {title}
              </a>
            ))}
          </small>
        </div>
      )}
    </section>
  );
}
