import { Fragment, type JSX } from 'preact';
import { formatCount } from '../../../tuner/input/numbers.js';
import { formatAmount } from '../../../tuner/measure/wording.js';
import { formatDuration, nounsOf } from '../../../tuner/run/wording.js';
import type { RunDetail } from '../../views.js';
import { request, useAction } from '../client.js';
import { ErrorMessage, Field, filledIn } from '../parts.js';

function searchOf(settings: RunDetail['settings']): Record<string, string> {
  if (!('swarm' in settings)) {
    const { evaluations, schedule } = settings;
    return {
      Search: `An evolution strategy, ${evaluations ? formatCount(evaluations) : 'unlimited'} runs, ${schedule}`,
    };
  }
  const { particles, iterations, schedule } = settings.swarm;
  return {
    Swarm: `${formatCount(particles)} particles × ${iterations ? formatCount(iterations) : 'unlimited'} iterations, ${schedule}`,
  };
}

export function settingsOf({ settings, objective, terms, features, finals }: RunDetail): Record<string, string> {
  return {
    Objective: `${objective}`,
    ...terms.facts,
    [terms.nouns ? 'Parameters' : 'Features']: features.join(', '),
    ...searchOf(settings),
    Finals: finals ? `${formatAmount(finals.budget)} ${terms.costUnit}` : settings.finals ? 'to come' : 'none',
    'Time limit': settings.maxTime ? formatDuration(settings.maxTime) : 'none',
    Seed: `${settings.seed}`,
  };
}

export function Setup({ run }: { run: RunDetail }): JSX.Element {
  const { command, config, notRepeatable } = run.recipe;
  return (
    <section class="card">
      <h2>Settings</h2>
      <dl class="keys">
        {Object.entries(settingsOf(run)).map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
      </dl>
      <pre>
        {command.split(/(?= --)/).map((part) => (
          <span key={part}>{part}</span>
        ))}
        {config && `\n\n# config.json\n${JSON.stringify(config)}`}
      </pre>
      <small>
        {notRepeatable
          ? `This command may give other ${nounsOf(run.terms).tuned}: ${notRepeatable}.`
          : `This command gives these very ${nounsOf(run.terms).tuned}.`}
      </small>
    </section>
  );
}

function Limits({ run }: { run: RunDetail }): JSX.Element {
  const { settings, finals, resumeCommand, evaluations } = run;
  if (!('swarm' in settings)) {
    return (
      <>
        <p class="muted">It starts a program, so only a terminal may resume it.</p>
        <pre>{`${resumeCommand} --evaluations ${2 * (settings.evaluations ?? evaluations)}`}</pre>
      </>
    );
  }
  return (
    <div class="fields">
      <Field label="Iterations" name="iterations" hint={formatCount(settings.swarm.iterations)} />
      <Field label="Time limit" name="maxTime" hint={settings.maxTime ? formatDuration(settings.maxTime) : 'None'} />
      {settings.finals && (
        <Field
          label={`Budget of the finals, in ${run.terms.costUnit}`}
          name="finalsBudget"
          hint={finals ? formatAmount(finals.budget) : 'Automatic'}
          wide
        />
      )}
    </div>
  );
}

export function Manage({ run }: { run: RunDetail }): JSX.Element {
  const { id, status, resumeCommand } = run;
  const { busy, problem, attempt } = useAction();
  const extend = (event: SubmitEvent): void => {
    const limits = filledIn(event);
    attempt(() => request(`runs/${id}/extend`, limits));
  };
  const remove = (): void => {
    if (!confirm(`Delete the run “${run.run}”? Its games stay cached.`)) return;
    attempt(async () => {
      await request(`runs/${id}/delete`, {});
      location.hash = '#/runs';
    });
  };
  const locked = busy || status === 'running';
  return (
    <form class="card" onSubmit={extend}>
      <h2>Take it further</h2>
      <Limits run={run} />
      <small>A limit is a total for the run. {status === 'running' && 'Stop it first.'}</small>
      <ErrorMessage text={problem} />
      <div class="row spread">
        {!resumeCommand && (
          <button type="submit" disabled={locked}>
            Extend
          </button>
        )}
        <button type="button" class="bad" disabled={locked} onClick={remove}>
          Delete
        </button>
      </div>
    </form>
  );
}
