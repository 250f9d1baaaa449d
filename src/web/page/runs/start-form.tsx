import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../../tuner/input/numbers.js';
import { DEFAULTS, type ObjectiveName } from '../../../tuner/problems/weights/defaults.js';
import type { RunListing } from '../../views.js';
import { request, useAction } from '../client.js';
import { Choice, ErrorMessage, Field, filledIn } from '../parts.js';

// The signs keep this order: an object lists keys that are plain integers in ascending order.
const PREVIEWS = { '+1': 'One piece', '+0': 'None' };
const FEATURE_SETS = {
  '': 'To suit the aim',
  classic: 'Classic three',
  dt: 'Nine (DT)',
  bertsekas: 'Bertsekas’s 21',
  survival: 'For survival',
  score: 'For score',
  all: 'All the usual ones',
};

const AIMS = { lines: 'Long life', score: 'Score', attack: 'Versus: attack', wins: 'Versus: wins' };

/** These fields belong to the game of straight drops. */
function DropFields({ objective }: { objective: ObjectiveName }): JSX.Element {
  return (
    <>
      <Choice label="Features" name="features" options={FEATURE_SETS} />
      <Field label="Line cap" name="maxLines" hint={`Up to ${formatCount(DEFAULTS[objective].maxLines)}`} />
      <Field label="Others to add" name="moreFeatures" hint="Such as maxHeight, deepWells" wide />
      <Field label="Board height" name="height" hint="20" />
      {objective === 'score' && (
        <Choice label="Scoring" name="scoring" options={{ nes: 'NES', guideline: 'Guideline' }} />
      )}
      <Choice
        label="Pieces"
        name="randomizer"
        options={{ bag: '7-bag', uniform: 'Uniform', nes: 'NES', sz: 'S and Z' }}
      />
      <Choice label="Preview" name="preview" options={PREVIEWS} />
      <label class="check wide">
        <input type="checkbox" name="hold" />
        The AI may hold a piece
      </label>
    </>
  );
}

export function StartForm(): JSX.Element {
  const { busy, problem, attempt } = useAction();
  const [objective, setObjective] = useState<keyof typeof AIMS>('lines');
  const dropObjective = objective === 'lines' || objective === 'score' ? objective : undefined;
  const start = (event: SubmitEvent): void => {
    const { finals, hold, features, moreFeatures, ...fields } = filledIn(event);
    const all =
      moreFeatures && dropObjective ? [features ?? DEFAULTS[dropObjective].features, moreFeatures].join() : features;
    attempt(async () => {
      const { id } = await request<RunListing>('runs', {
        ...fields,
        features: all,
        finals: finals === 'on',
        hold: hold && true,
      });
      location.hash = `#/runs/${id}`;
    });
  };
  return (
    <form class="card" onSubmit={start}>
      <h2>New run</h2>
      <div class="fields">
        <Field label="Name" name="name" hint="Optional" />
        <Choice
          label="Aim"
          name="objective"
          value={objective}
          options={AIMS}
          onChange={(name): void => setObjective(name as keyof typeof AIMS)}
        />
        <Field label="Particles" name="particles" hint="For a swarm" />
        <Field label="Iterations" name="iterations" hint="For a swarm" />
        {dropObjective ? (
          <DropFields objective={dropObjective} />
        ) : (
          <Field label="Garbage a piece" name="garbage" hint={objective === 'wins' ? '0.5' : '0'} />
        )}
        <Field label="Threads" name="threads" hint="One a core" />
        <Field label="Time limit" name="maxTime" hint="Such as 30m" />
        <Field label="Seed" name="seed" hint="1" />
        <label class="check wide">
          <input type="checkbox" name="finals" defaultChecked />
          Choose and confirm the winner in finals
        </label>
      </div>
      <ErrorMessage text={problem} />
      <button type="submit" class="primary" disabled={busy}>
        Start run
      </button>
    </form>
  );
}
