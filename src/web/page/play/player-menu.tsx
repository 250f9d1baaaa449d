import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { DROP_PRESET, GUIDELINE_PRESET } from '../../../tuner/weights/default-presets.js';
import type { LoadedWeights } from '../../../tuner/weights/loaded.js';
import type { ListedPlayer, WantedGame } from '../../players.js';
import { type Polled, request, useAction, useAnswer, usePolled } from '../client.js';
import { ErrorMessage, FileField } from '../parts.js';
import { fileIn, type PlayerKey } from './links.js';

const GROUPS = ['Presets', 'Runs', 'Files', 'Bots'] as const;
const FILE_ENDINGS = '.json,.jsonc,.txt,.yaml,.yml,.toml,.ini,.py,.js,.ts,.java,.cs,.h,.c,.cpp,.rs';

/** The server refuses weights for any game that the page does not play. */
type Loaded = LoadedWeights & Pick<ListedPlayer, 'game'> & { readonly notices: string[] };

interface Offer extends Polled<ListedPlayer[]> {
  readonly game: WantedGame;
}

/** The players that the server has for a game, for any number of menus. */
export function useOffer(game: WantedGame): Offer {
  return { game, ...usePolled<ListedPlayer[]>(`players?game=${game}`) };
}

interface MenuProps {
  readonly offer: Offer;
  readonly label?: string;
  /** Under this name, it says what to choose at first. */
  readonly query: URLSearchParams;
  readonly name?: PlayerKey;
  readonly chosen: ListedPlayer | undefined;
  onChoose(player: ListedPlayer): void;
}

/** Picks a preset, a run's winner, a file or the weights of a link. */
export function PlayerMenu(props: MenuProps): JSX.Element {
  const { offer, label = 'Weights', query, name: key = 'weights', chosen, onChoose } = props;
  const { game, data, problem } = offer;
  const wanted = query.get(key) ?? (game === 'drop' ? DROP_PRESET : GUIDELINE_PRESET);
  const named = data?.find(({ id }) => id === wanted) ?? data?.find(({ name }) => name === wanted);
  // The name of a bot or a run may have an equals sign too.
  const linked = data && !named ? fileIn(query, key) : undefined;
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
    upload.attempt(async () =>
      adopt(file.name, await request(`weights?${new URLSearchParams({ game, name: file.name })}`, file)),
    );

  // An effect that waited for the paint could undo a choice that the user made meanwhile.
  useLayoutEffect(() => {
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
