import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { LoadedWeights } from '../../../tuner/weights/loaded.js';
import type { ListedPlayer, WantedGame } from '../../players.js';
import { request, useAction, useAnswer, usePolled } from '../client.js';
import { ErrorMessage, FileField } from '../parts.js';
import { fileIn } from './links.js';

const GROUPS = ['Presets', 'Runs', 'Files', 'Bots'] as const;
const FILE_ENDINGS = '.json,.jsonc,.txt,.yaml,.yml,.toml,.ini,.py,.js,.ts,.java,.cs,.h,.c,.cpp,.rs';

type Loaded = LoadedWeights & { readonly notices: string[] };

interface MenuProps {
  readonly game?: WantedGame;
  readonly label?: string;
  /** Under this name, it says what to choose at first. */
  readonly query: URLSearchParams;
  readonly name?: string;
  readonly chosen: ListedPlayer | undefined;
  onChoose(player: ListedPlayer): void;
}

/** Picks a preset, a run's winner, a file or the weights of a link. */
export function PlayerMenu(props: MenuProps): JSX.Element {
  const { game = 'drop', label = 'Weights', query, name: key = 'weights', chosen, onChoose } = props;
  const { data, problem } = usePolled<ListedPlayer[]>(`players?game=${game}`);
  const linked = fileIn(query);
  const link = useAnswer<Loaded>(linked && `weights?game=${game}`, linked);
  const [files, setFiles] = useState<ListedPlayer[]>([]);
  const [notices, setNotices] = useState<string[]>([]);
  const upload = useAction();
  const players = [...(data ?? []), ...files];
  const byId = (id: string): ListedPlayer | undefined => players.find((player) => player.id === id);

  const adopt = (name: string, { weights, rules, game, notices }: Loaded): void => {
    const player: ListedPlayer = { id: `file-${files.length}`, group: 'Files', name, weights, rules, game };
    setNotices(notices);
    setFiles([...files, player]);
    onChoose(player);
  };
  const open = (file: File): void =>
    upload.attempt(async () => adopt(file.name, await request(`weights?game=${game}`, file)));

  const wanted = query.get(key) ?? (game === 'drop' ? 'tuned' : 'tuned-attack');
  const named = byId(wanted) ?? players.find(({ name }) => name === wanted);
  useEffect(() => {
    if (!chosen && link.data) adopt('From the link', link.data);
    else if (!chosen && named) onChoose(named);
  });
  const missing = data && !linked && !named ? `there are no weights “${wanted}” to play; choose others` : link.problem;

  return (
    <>
      <label class="field">
        <span>{label}</span>
        <select
          aria-label={label}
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
      <FileField label="Or a weights file" accept={FILE_ENDINGS} onOpen={open} />
      {notices.length > 0 && <small role="status">{notices.join(' ')}</small>}
      <ErrorMessage text={upload.problem ?? problem ?? (chosen ? undefined : missing)} />
    </>
  );
}
