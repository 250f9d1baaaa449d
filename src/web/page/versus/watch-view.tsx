import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { DEFAULT_SEARCH_WIDTH } from '../../../ai/beam/search.js';
import type { SavedGame } from '../../../tuner/measure/guideline/saved-game.js';
import type { DuelRequest } from '../../duels-api.js';
import type { ListedPlayer } from '../../players.js';
import { request, useAction } from '../client.js';
import { Choice, ErrorMessage, Field, FileField, filledIn } from '../parts.js';
import { PlayerMenu, useOffer } from '../play/player-menu.js';
import { GameViewer } from './game-viewer.js';

const WIDTHS = Object.fromEntries([1, 4, 16, 64, DEFAULT_SEARCH_WIDTH].map((width) => [width, `${width}`]));
/** Unequal, so that the first duel is short. */
const SEATS = [
  { name: 'first', label: 'First player', firstWidth: 64 },
  { name: 'second', label: 'Second player', firstWidth: 16 },
] as const;
const SEEDS = 1_000_000;

function entryOf({ name, group, game, weights, rules }: ListedPlayer, searchWidth: number): DuelRequest['players'][0] {
  if (group === 'Bots') return { name };
  return game
    ? { name: `${name}, width ${searchWidth}`, file: { game, weights, searchWidth } }
    : { name, file: { weights, rules } };
}

export function WatchView({ query }: { query: URLSearchParams }): JSX.Element {
  const offer = useOffer('either');
  const [players, setPlayers] = useState<(ListedPlayer | undefined)[]>([undefined, undefined]);
  const [widths, setWidths] = useState<number[]>(SEATS.map(({ firstWidth }) => firstWidth));
  const [shown, setShown] = useState<{ saved: SavedGame; caption: string }>();
  const { busy, problem, attempt } = useAction();

  const duel = (event: SubmitEvent): void => {
    const { seed = Math.floor(Math.random() * SEEDS) } = filledIn(event);
    const entries = players.flatMap((player, seat) => (player ? entryOf(player, widths[seat]) : []));
    attempt(async () =>
      setShown({ saved: await request('duel', { players: entries, seed }), caption: `Seed ${seed}` }),
    );
  };
  const open = (file: File): void =>
    attempt(async () => setShown({ saved: await request('saved-game', file), caption: file.name }));
  return (
    <>
      <div class="row">
        <h1>Watch</h1>
        <span class="muted">{shown?.caption ?? 'A duel between any two players, or a saved game of a match'}</span>
      </div>
      {shown && <GameViewer key={shown} saved={shown.saved} />}
      <ErrorMessage text={problem} />
      <div class="cards">
        {SEATS.map(({ name, label }, seat) => (
          <section class="card" key={name}>
            <PlayerMenu
              offer={offer}
              name={name}
              label={label}
              query={query}
              chosen={players[seat]}
              onChoose={(player): void => setPlayers((before) => before.with(seat, player))}
            />
            {players[seat]?.game && (
              <Choice
                label={`${label}’s search width`}
                value={`${widths[seat]}`}
                options={WIDTHS}
                onChange={(width): void => setWidths(widths.with(seat, Number(width)))}
              />
            )}
          </section>
        ))}
        <form class="card" onSubmit={duel}>
          <Field label="Seed" name="seed" hint="Any" />
          <button type="submit" class="primary" disabled={busy || players.includes(undefined)}>
            {busy ? 'Playing it…' : 'Watch a duel'}
          </button>
          <FileField label="Or a saved game" accept=".json" onOpen={open} />
          <small>
            <code>match --save FOLDER</code> saves games, and <code>ui --bot COMMAND</code> adds a bot to the players.
          </small>
        </form>
      </div>
    </>
  );
}
