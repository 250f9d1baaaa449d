import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { capitalized } from '../../../tuner/input/names.js';
import { formatCount, formatValue } from '../../../tuner/input/numbers.js';
import { MOST_SHOWN } from '../../../tuner/problems/space.js';
import { describeStop, describeTimeLeft, formatDuration, nounsOf, searchNoun } from '../../../tuner/run/wording.js';
import type { AnyGame } from '../../../tuner/weights/games.js';
import type { ListedPlayer } from '../../players.js';
import type { RunDetail } from '../../views.js';
import { addressOf } from '../address.js';
import { Refusal, request, useAction, usePolled } from '../client.js';
import { Badge, ErrorMessage, Missing, ProgressBar, Stat, useNotice } from '../parts.js';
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

/** The answer of each game has links to where it plays, by their texts. */
const PLACES: Readonly<Record<AnyGame, (player: ListedPlayer) => Record<string, string>>> = {
  drop: ({ id }) => ({ 'Watch it play': addressOf('#/game', { weights: id }) }),
  guideline: ({ id, ruleset }) => ({
    'Watch it duel': addressOf('#/watch', { first: id, rules: ruleset }),
    'Play against it': addressOf(ruleset === 'tetrio' ? '#/versus/tetrio' : '#/versus/guideline', { weights: id }),
  }),
  nes: ({ id }) => ({ 'Watch it play': addressOf('#/game/nes', { weights: id }) }),
};

/** Says whether the file was written, as the user may choose to keep the one that was there. */
async function exportRun({ id, exportsTo }: Pick<RunDetail, 'id' | 'exportsTo'>, force = false): Promise<boolean> {
  try {
    await request(`runs/${id}/export?force=${force}`, {});
    return true;
  } catch (error) {
    if (!(error instanceof Refusal && error.status === CONFLICT)) throw error;
    return confirm(`${exportsTo} was written or edited by hand. Replace it?`) && exportRun({ id, exportsTo }, true);
  }
}

function Toolbar({ run }: { run: RunDetail }): JSX.Element {
  const { id, status, best, resumeCommand, exportsTo, player } = run;
  const { problem, attempt, dismiss } = useAction();
  const [notice, notify] = useNotice();
  useEffect(dismiss, [status]);
  const running = status === 'running';
  // The second click of a double click could find the button changed to its opposite.
  const toggle = ({ detail }: MouseEvent): unknown =>
    detail < 2 && attempt(() => request(`runs/${id}/${running ? 'stop' : 'resume'}`, {}));
  const save = (): void =>
    attempt(async () => {
      if (await exportRun(run))
        notify(
          `Wrote ${exportsTo} with the best weights${status === 'finished' ? '' : ' so far'}. “tetris-tuner play” plays it.`,
        );
    });
  const game = player?.game ?? 'drop';
  return (
    <>
      <div class="row spread">
        <div class="row">
          <h1>{run.run}</h1>
          <Badge status={status} />
        </div>
        <div class="row">
          {(running || (status !== 'finished' && !resumeCommand)) && (
            <button type="button" class={running ? '' : 'primary'} onClick={toggle}>
              {running ? 'Stop' : 'Resume'}
            </button>
          )}
          {exportsTo && (
            <button
              type="button"
              class={status === 'finished' ? 'primary' : ''}
              title={`Writes ${exportsTo}`}
              disabled={!best}
              onClick={save}
            >
              Export
            </button>
          )}
          {player && (
            <>
              {Object.entries(PLACES[game](player)).map(([text, address]) => (
                <a key={text} class="button" href={address}>
                  {text}
                </a>
              ))}
              <a class="button" href={addressOf('#/runs', { game, start: player.id })}>
                Start a run from it
              </a>
            </>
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
      {status !== 'finished' &&
        run.notices?.map((notice) => (
          <small key={notice} role="status">
            {notice}
          </small>
        ))}
      {status === 'interrupted' && run.resumeCommand && <pre>{run.resumeCommand}</pre>}
      {status !== 'finished' && <ProgressBar fraction={fraction} />}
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
  if (!run) return <Missing problem={problem} section="runs" />;
  const { best, finals, evaluated, status, player } = run;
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
      {player && !player.game && status !== 'running' && <HowItDies weights={player.weights} rules={player.rules} />}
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
