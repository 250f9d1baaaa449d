import type { JSX } from 'preact';
import { capitalized } from '../../../tuner/input/names.js';
import { formatCount, formatValue } from '../../../tuner/input/numbers.js';
import { MOST_SHOWN } from '../../../tuner/problems/space.js';
import { describeStop, describeTimeLeft, formatDuration, nounsOf, searchNoun } from '../../../tuner/run/wording.js';
import type { RunDetail } from '../../views.js';
import { Refusal, request, useAction, usePolled } from '../client.js';
import { ErrorMessage, Stat, useNotice } from '../parts.js';
import { HowItDies } from '../play/how-it-dies.js';
import { AnswerCard } from './answer.js';
import { Evaluations } from './evaluations.js';
import { Parallel } from './parallel.js';
import { Parameters } from './parameters.js';
import { Ranking } from './ranking.js';
import { RunChart } from './run-chart.js';
import { Manage, Setup } from './setup.js';
import { WeightMap } from './weight-map.js';

/** The map shows two at a time, which is enough for these. */
const FEW_FEATURES = 3;

function stateOf(run: RunDetail): string {
  const { status, phase, finals, stopReason } = run;
  if (status === 'running') {
    const doing =
      phase === 'finals'
        ? `The finals are under way: ${finals?.stage ?? 'heats'}`
        : `The ${searchNoun(run.settings)} is under way`;
    return `${doing}; ${describeTimeLeft(run)}.`;
  }
  return stopReason && stopReason !== 'interrupted'
    ? describeStop(stopReason)
    : 'Everything so far is saved. Resume to go on.';
}

const CONFLICT = 409;

/** Gives the file that was written, or nothing if the user chose to keep the one that was there. */
async function exportRun(id: number, force = false): Promise<string | undefined> {
  try {
    return (await request<{ file: string }>(`runs/${id}/export?force=${force}`, {})).file;
  } catch (error) {
    if (!(error instanceof Refusal && error.status === CONFLICT)) throw error;
    return confirm('The weights file in data/ was written or edited by hand. Replace it?')
      ? exportRun(id, true)
      : undefined;
  }
}

function Toolbar({ run }: { run: RunDetail }): JSX.Element {
  const { id, status, best, resumeCommand } = run;
  const { problem, attempt } = useAction();
  const [notice, notify] = useNotice();
  const running = status === 'running';
  const toggle = (): void => attempt(() => request(`runs/${id}/${running ? 'stop' : 'resume'}`, {}));
  const save = (): void =>
    attempt(async () => {
      const file = await exportRun(id);
      if (!file) return;
      notify(
        `Wrote ${file} with the best weights${status === 'finished' ? '' : ' so far'}. “tetris-tuner play” plays it.`,
      );
    });
  return (
    <>
      <div class="row spread">
        <div class="row">
          <h1>{run.run}</h1>
          <span class={`badge ${status}`}>{status}</span>
        </div>
        <div class="row">
          {(running || (status !== 'finished' && !resumeCommand)) && (
            <button type="button" class={running ? '' : 'primary'} onClick={toggle}>
              {running ? 'Stop' : 'Resume'}
            </button>
          )}
          {!resumeCommand && (
            <button type="button" class={status === 'finished' ? 'primary' : ''} disabled={!best} onClick={save}>
              Export
            </button>
          )}
          {best && 'game' in best && best.game === 'guideline' && (
            <>
              <a class="button" href={`#/watch?first=run-${id}`}>
                Watch it duel
              </a>
              <a class="button" href={`#/versus/guideline?weights=run-${id}`}>
                Play against it
              </a>
            </>
          )}
          {best && run.rules && !run.featureModule && (
            <a class="button" href={`#/game?weights=run-${id}`}>
              Watch it play
            </a>
          )}
        </div>
      </div>
      {notice}
      <ErrorMessage text={problem} />
    </>
  );
}

function Work({ run }: { run: RunDetail }): JSX.Element {
  const { status, fraction, best } = run;
  return (
    <section class="card">
      <p class="muted" role="status">
        {stateOf(run)}
      </p>
      {status === 'interrupted' && run.resumeCommand && <pre>{run.resumeCommand}</pre>}
      {status !== 'finished' && <progress aria-label="Progress" {...(fraction === null ? {} : { value: fraction })} />}
      <dl class="figures">
        <Stat label="Fitness">{best ? formatValue(best.fitness) : '–'}</Stat>
        <Stat label="Evaluations">{formatCount(run.evaluations)}</Stat>
        <Stat label="Cache hits">{formatCount(run.cacheHits)}</Stat>
        <Stat label={`${capitalized(nounsOf(run.terms).played)} played`}>{formatCount(run.gamesPlayed)}</Stat>
        <Stat label="Time">{formatDuration(run.seconds)}</Stat>
      </dl>
    </section>
  );
}

export function RunView({ id }: { id: number }): JSX.Element {
  const { data: run, problem } = usePolled<RunDetail>(`runs/${id}`);
  if (!run) {
    return (
      <>
        <ErrorMessage text={problem} />
        <p class="empty">{problem ? <a href="#/runs">Back to the runs</a> : 'Loading the run…'}</p>
      </>
    );
  }
  const { best, finals, evaluated, status, rules } = run;
  const evaluations = evaluated.length;
  return (
    <>
      <Toolbar run={run} />
      <ErrorMessage text={problem ?? run.failure} />
      <AnswerCard run={run} />
      {best && run.start && <Parameters run={run} />}
      <Work run={run} />
      {evaluations === 0 ? (
        <p class="card empty">The charts appear with the first results.</p>
      ) : (
        <div class="halves">
          <RunChart runs={[run]} />
          <WeightMap run={run} />
        </div>
      )}
      {finals && finals.ranking.length > 0 && <Ranking finals={finals} terms={run.terms} />}
      {best && rules && !run.featureModule && status !== 'running' && (
        <HowItDies weights={best.weights} rules={rules} />
      )}
      {evaluations > 0 && run.features.length > FEW_FEATURES && run.features.length <= MOST_SHOWN && (
        <Parallel run={run} />
      )}
      {evaluations > 0 && <Evaluations run={run} />}
      <div class="with-sidebar">
        <Setup run={run} />
        <Manage run={run} />
      </div>
    </>
  );
}
