import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { LoadedWeights } from '../../../tuner/weights/file.js';
import type { Player } from '../../views.js';
import { request, useAction, usePolled } from '../client.js';
import { Problem } from '../parts.js';

const GROUPS = ['Presets', 'Runs', 'Files'] as const;

interface MenuProps {
  /** The id to choose once the list has loaded. */
  readonly initial: string | null;
  readonly chosen: Player | undefined;
  onChoose(player: Player): void;
}

/** Picks a preset, a run's winner or a file. */
export function PlayerMenu({ initial, chosen, onChoose }: MenuProps): JSX.Element {
  const { data, problem } = usePolled<Player[]>('players');
  const [files, setFiles] = useState<Player[]>([]);
  const [notices, setNotices] = useState<string[]>([]);
  const upload = useAction();
  const players = [...(data ?? []), ...files];
  const byId = (id: string | null): Player | undefined => players.find((player) => player.id === id);

  useEffect(() => {
    if (!chosen && data) onChoose(byId(initial) ?? byId('tuned') ?? data[0]);
  });

  const open = (file: File | undefined): void =>
    file &&
    upload.attempt(async () => {
      const { weights, rules, notices } = await request<LoadedWeights & { notices: string[] }>('weights', file);
      setNotices(notices);
      const player: Player = {
        id: `file-${files.length}`,
        group: 'Files',
        name: file.name,
        weights,
        preview: rules.preview,
        hold: rules.hold,
      };
      setFiles([...files, player]);
      onChoose(player);
    });

  return (
    <>
      <label class="field">
        <span>Weights</span>
        <select
          aria-label="Weights"
          value={chosen?.id}
          onChange={(event): void => onChoose(byId(event.currentTarget.value) as Player)}
        >
          {!data && <option>Loading…</option>}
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
          accept=".json,.jsonc,.txt,.yaml,.yml,.toml,.py,.js,.ts"
          onChange={(event): void => open(event.currentTarget.files?.[0])}
        />
      </label>
      {notices.length > 0 && <small role="status">{notices.join(' ')}</small>}
      <Problem text={upload.problem ?? problem} />
    </>
  );
}
