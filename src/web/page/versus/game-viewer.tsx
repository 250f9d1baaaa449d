import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { callsFor } from '../../../game/guideline/calls.js';
import { describeEnd, replay } from '../../../game/guideline/record.js';
import type { MoveResult } from '../../../game/guideline/side.js';
import type { SavedGame } from '../../../tuner/measure/guideline/saved-game.js';
import { Choice, Slider, Stat } from '../parts.js';
import { shownAt } from '../play/drawing.js';
import { usePlayback } from '../play/use-playback.js';
import { SideBoard, type SideProps } from './side-board.js';

const SPEEDS = { 1: '1 turn/s', 3: '3 turns/s', 10: '10 turns/s', 30: '30 turns/s' };
/** The name of a clear stays for this many turns. */
const CALL_TURNS = 3;

interface Turn {
  readonly ending?: string;
  readonly sides: readonly {
    readonly board: Omit<SideProps, 'title' | 'call' | 'children'>;
    readonly result?: MoveResult;
    readonly attack: number;
    readonly pieces: number;
  }[];
}

/** Each turn shows the board that a piece locks on, and the rest as it is after that. */
function turnsOf(saved: SavedGame): Turn[] {
  const names = saved.players.map(({ name }) => name);
  return Array.from(replay(saved), ({ game, grids, results }) => ({
    ending: game.over ? describeEnd(names, game) : undefined,
    sides: game.sides.map(({ hold, queue, incoming, attack, pieces }, player) => ({
      board: {
        grid: grids[player],
        falling: shownAt(results[player]?.move),
        hold,
        incoming,
        previews: queue.slice(0, -1),
      },
      result: results[player],
      attack,
      pieces,
    })),
  }));
}

export function GameViewer({ saved }: { saved: SavedGame }): JSX.Element {
  const turns = useMemo(() => turnsOf(saved), [saved]);
  const [speed, setSpeed] = useState('3');
  const { frame, playing, goTo, toggle } = usePlayback(turns.length, Number(speed));
  const { sides, ending } = turns[frame];
  const forfeits = saved.players.flatMap(({ name, forfeit }) => (forfeit ? `${name} ${forfeit}` : []));
  const callOf = (player: number): MoveResult | undefined =>
    turns
      .slice(Math.max(frame + 1 - CALL_TURNS, 0), frame + 1)
      .map((turn) => turn.sides[player].result)
      .findLast((result) => result && callsFor(result).length > 0);
  return (
    <section class="card viewer">
      <div class="row toolbar">
        <button type="button" class="primary" onClick={toggle}>
          {playing ? 'Pause' : 'Play'}
        </button>
        <button type="button" aria-label="Previous turn" disabled={frame === 0} onClick={(): void => goTo(frame - 1)}>
          ←
        </button>
        <button
          type="button"
          aria-label="Next turn"
          disabled={frame === turns.length - 1}
          onClick={(): void => goTo(frame + 1)}
        >
          →
        </button>
        <Choice label="Speed" value={speed} options={SPEEDS} onChange={setSpeed} />
      </div>
      <Slider
        label="Turn"
        reading={`${frame + 1} of ${turns.length}`}
        value={frame + 1}
        min={1}
        max={turns.length}
        onInput={(turn): void => goTo(turn - 1)}
      />
      {ending && <p role="status">{[`Result: ${ending}`, ...forfeits].join('. ')}.</p>}
      <div class="boards duel">
        {sides.map(({ board, attack, pieces }, player) => (
          <SideBoard key={player} title={saved.players[player].name} call={callOf(player)} {...board}>
            <Stat label="Attack">{attack}</Stat>
            <Stat label="Attack/piece">{(attack / (pieces || 1)).toFixed(2)}</Stat>
          </SideBoard>
        ))}
      </div>
    </section>
  );
}
