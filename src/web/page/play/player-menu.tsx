import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { LoadedWeights } from '../../../tuner/weights/loaded.js';
import type { ListedPlayer } from '../../views.js';
import { request, useAction, useAnswer, usePolled } from '../client.js';
import { ErrorMessage } from '../parts.js';
import { fileIn } from './links.js';

const GROUPS = ['Presets', 'Runs', 'Files'] as const;

type Loaded = LoadedWeights & { readonly notices: string[] };

interface MenuProps {
  /** Says what to choose at first. */
  readonly query: URLSearchParams;
  readonly chosen: ListedPlayer | undefined;
  onChoose(player: ListedPlayer): void;
}

/** Picks a preset, a run's winner, a file or the weights of a link. */
export function PlayerMenu({ query, chosen, onChoose }: MenuProps): JSX.Element {
  const { data, problem } = usePolled<ListedPlayer[]>('players');
  const linked = fileIn(query);
  const link = useAnswer<Loaded>(linked && 'weights', linked);
  const [files, setFiles] = useState<ListedPlayer[]>([]);
  const [notices, setNotices] = useState<string[]>([]);
  const upload = useAction();
  const players = [...(data ?? []), ...files];
  const byId = (id: string): ListedPlayer | undefined => players.find((player) => player.id === id);

  const adopt = (name: string, { weights, rules, notices }: Loaded): void => {
    const player: ListedPlayer = { id: `file-${files.length}`, group: 'Files', name, weights, rules };
    setNotices(notices);
    setFiles([...files, player]);
    onChoose(player);
  };
  const open = (file: File | undefined): void =>
    file && upload.attempt(async () => adopt(file.name, await request('weights', file)));

  const wanted = query.get('weights') ?? 'tuned';
  const named = byId(wanted) ?? players.find(({ name }) => name === wanted);
  useEffect(() => {
    if (!chosen && link.data) adopt('From the link', link.data);
    else if (!chosen && named) onChoose(named);
  });
  const missing = data && !linked && !named ? `there are no weights “${wanted}” to play; choose others` : link.problem;

  return (
    <>
      <label class="field">
        <span>Weights</span>
        <select
          aria-label="Weights"
          value={chosen?.id ?? ''}
          onChange={(event): void => onChoose(byId(event.currentTarget.value) as ListedPlayer)}
        >
          {!chosen && <option value="">{data ? 'Choose…' : 'Loading…'}</option>}
          {GROUPS.filter((group) => players.some((player) => player.group === group)).map((group) => (
            <optgroup key={group} label={group}>
              {players
                .filter((player) => player.group === group)
                .map(({ id, name }) => (
                  <option key={id} value={id}>
                    {name}
                  </option>
                ))}
            </optgroup>
          ))}
        </select>
      </label>
      <label class="field">
        <span>Or a weights file</span>
        <input
          type="file"
          accept=".json,.jsonc,.txt,.yaml,.yml,.toml,.ini,.py,.js,.ts,.java,.cs,.h,.c,.cpp,.rs"
          onChange={(event): void => open(event.currentTarget.files?.[0])}
        />
      </label>
      {notices.length > 0 && <small role="status">{notices.join(' ')}</small>}
      <ErrorMessage text={upload.problem ?? problem ?? (chosen ? undefined : missing)} />
    </>
  );
}
