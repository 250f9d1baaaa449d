import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { describeRules } from '../../../game/rules.js';
import { formatCount } from '../../../tuner/input/numbers.js';
import {
  briefEstimate,
  DOUBTS,
  describeEstimate,
  describeLife,
  describeShortBudget,
  formatDuration,
  STOP_REASONS,
} from '../../../tuner/run/wording.js';
import type { RunDetail } from '../../views.js';
import { request, useAction, usePolled } from '../client.js';
import { Figure, Problem } from '../parts.js';
import { FitnessChart } from './fitness-chart.js';
import { Ranking, WeightChips } from './ranking.js';
import { WeightMap } from './weight-map.js';

const DOWNLOADS = { json: 'JSON', ts: 'TypeScript', c: 'C' };

function stateOf({ status, phase, finals, stopReason }: RunDetail): string {
  if (status === 'running')
    return phase === 'finals' ? `The finals are under way: ${finals?.stage ?? 'heats'}.` : 'The swarm is searching.';
  return stopReason && stopReason !== 'interrupted'
    ? STOP_REASONS[stopReason]
    : 'Everything so far is saved. Resume to go on.';
}

function Overview({ run }: { run: RunDetail }): JSX.Element {
  const { id, status, fraction, best } = run;
  const shortBudget = describeShortBudget(run);
  return (
    <section class="card">
      {status !== 'finished' && <progress aria-label="Progress" {...(fraction === null ? {} : { value: fraction })} />}
      <dl class="figures">
        <Figure label="Life in lines">{best?.life ? briefEstimate(best.life) : '–'}</Figure>
        <Figure label="Fitness">{best ? formatCount(best.fitness) : '–'}</Figure>
        <Figure label="Confirmed lines">{best?.confirmed ? briefEstimate(best.confirmed) : '–'}</Figure>
        <Figure label="Evaluations">{formatCount(run.evaluations)}</Figure>
        <Figure label="Cache hits">{formatCount(run.cacheHits)}</Figure>
        <Figure label="Games played">{formatCount(run.gamesPlayed)}</Figure>
        <Figure label="Time">{formatDuration(run.seconds)}</Figure>
      </dl>
      {best && (
        <div class="row spread">
          <WeightChips weights={best.weights} />
          <small class="row">
            Download
            {Object.entries(DOWNLOADS).map(([format, title]) => (
              <a key={format} href={`api/runs/${id}/download?format=${format}`} download>
                {title}
              </a>
            ))}
          </small>
        </div>
      )}
      {best?.life && (
        <p>
          Life on fresh seeds: {describeLife(best.life)}.{best.life.doubt && ` Careful: ${DOUBTS[best.life.doubt]}.`}
        </p>
      )}
      {best?.confirmed && <p class="muted">Whole games on fresh seeds: {describeEstimate(best.confirmed)}.</p>}
      {shortBudget && <p class="muted">{shortBudget}</p>}
    </section>
  );
}

export function RunView({ id }: { id: number }): JSX.Element {
  const { data: run, problem } = usePolled<RunDetail>(`runs/${id}`);
  const action = useAction();
  const [exported, setExported] = useState<string>();
  if (!run) {
    return (
      <>
        <Problem text={problem} />
        <p class="empty">{problem ? <a href="#/runs">Back to the runs</a> : 'Loading the run…'}</p>
      </>
    );
  }

  const running = run.status === 'running';
  const toggle = (): void => action.attempt(() => request(`runs/${id}/${running ? 'stop' : 'resume'}`, {}));
  const save = (): void =>
    action.attempt(async () => setExported((await request<{ file: string }>(`runs/${id}/export`, {})).file));
  return (
    <>
      <div class="row spread">
        <div class="row">
          <h1>{run.run}</h1>
          <span class={`badge ${run.status}`}>{run.status}</span>
        </div>
        <div class="row">
          {run.status !== 'finished' && (
            <button type="button" class={running ? '' : 'primary'} onClick={toggle}>
              {running ? 'Stop' : 'Resume'}
            </button>
          )}
          <button type="button" class={run.status === 'finished' ? 'primary' : ''} disabled={!run.best} onClick={save}>
            Export
          </button>
          {run.best && !run.best.featureModule && (
            <a class="button" href={`#/game?weights=run-${id}`}>
              Watch it play
            </a>
          )}
        </div>
      </div>
      <p class="muted" role="status">
        {exported
          ? `Wrote ${exported}, which “tetris-tuner play” now plays.`
          : `${describeRules(run.rules)}. ${stateOf(run)}`}
      </p>
      <Problem text={problem ?? action.problem ?? run.failure} />
      <Overview run={run} />
      {run.evaluations === 0 ? (
        <p class="card empty">The charts appear when the first game ends.</p>
      ) : (
        <div class="halves">
          <FitnessChart curve={run.curve} />
          <WeightMap run={run} />
        </div>
      )}
      {run.finals && run.finals.ranking.length > 0 && <Ranking finals={run.finals} />}
    </>
  );
}
