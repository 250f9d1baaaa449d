import type { JSX } from 'preact';
import { useReducer, useRef, useState } from 'preact/hooks';
import { isBuiltIn } from '../../../ai/features.js';
import { featuresOf, WEIGHT_SCALE } from '../../../ai/weights.js';
import { Arcade } from '../../../game/arcade.js';
import { formatCount } from '../../../tuner/input/numbers.js';
import type { Player } from '../../views.js';
import { useFrames } from '../frames.js';
import { Figure, Slider } from '../parts.js';
import { KEY_NAMES, KeyHelp, SOLO, useKeyboard } from './keyboard.js';
import { PacedPilot, seedFrom } from './paced-pilot.js';
import { PlayerMenu } from './player-menu.js';
import { Seat } from './seat.js';
import { useFlatOut } from './use-flat-out.js';

const KEYS_PER_SECOND = [1, 2, 4, 8, 15, 30, 60, 150, 400, Number.POSITIVE_INFINITY];
const FIRST_SPEED = 4;

function newGame(query: URLSearchParams): { arcade: Arcade; pilot: PacedPilot } {
  const seed = seedFrom(query);
  const arcade = new Arcade(seed);
  return { arcade, pilot: new PacedPilot(arcade, seed) };
}

function WeightSliders({ player, onChange }: { player: Player; onChange(player: Player): void }): JSX.Element {
  return (
    <>
      {featuresOf(player.weights)
        .filter(isBuiltIn)
        .map((feature) => {
          const weight = player.weights[feature] ?? 0;
          const onInput = (value: number): void =>
            onChange({ ...player, weights: { ...player.weights, [feature]: value } });
          return (
            <Slider
              key={feature}
              label={feature}
              reading={`${weight}`}
              value={weight}
              min={-WEIGHT_SCALE}
              max={WEIGHT_SCALE}
              step={100}
              onInput={onInput}
            />
          );
        })}
    </>
  );
}

export function GameView({ query }: { query: URLSearchParams }): JSX.Element {
  const [{ arcade, pilot }, setGame] = useState(() => newGame(query));
  const [player, setPlayer] = useState<Player>();
  const [aiPlays, setAiPlays] = useState(true);
  const [speed, setSpeed] = useState(FIRST_SPEED);
  const [, redraw] = useReducer<number, void>((frame) => frame + 1, 0);
  const arena = useRef<HTMLDivElement>(null);

  const keysPerSecond = KEYS_PER_SECOND[speed];
  const flatOut = aiPlays && !Number.isFinite(keysPerSecond);
  const piecesPerSecond = useFlatOut(arcade, flatOut && !arcade.paused ? player : undefined);
  const setPaused = (paused: boolean | 'toggle'): void => {
    arcade.paused = paused === 'toggle' ? !arcade.paused : paused;
  };
  useKeyboard(aiPlays ? [] : [{ arcade, layout: SOLO }], setPaused);
  useFrames((elapsed) => {
    if (!aiPlays) arcade.tick(elapsed);
    else if (player && !flatOut) pilot.advance(elapsed, keysPerSecond, player);
    redraw();
  });

  /** After a control is used, a human's keys must reach the game and not that control. */
  const thenPlay =
    (action: () => void, human = !aiPlays) =>
    (): void => {
      action();
      if (human) arena.current?.focus();
    };
  const switchPlayer = (): void => {
    arcade.restartLevels();
    setAiPlays(!aiPlays);
  };
  const curtain = arcade.over
    ? (['Game over', 'Choose New game.'] as const)
    : arcade.paused
      ? (['Paused', 'Press P to go on.'] as const)
      : undefined;

  return (
    <>
      <h1>Game</h1>
      <div class="with-sidebar">
        <section class="card">
          <div class="arena" ref={arena} tabIndex={-1}>
            <Seat arcade={arcade} blurred={flatOut} curtain={curtain}>
              {flatOut && <Figure label="Pieces/s">{formatCount(Number(piecesPerSecond.toPrecision(2)))}</Figure>}
              {aiPlays && !flatOut && (
                <Figure label="AI’s key">{pilot.lastKey ? KEY_NAMES[pilot.lastKey] : '–'}</Figure>
              )}
            </Seat>
          </div>
        </section>
        <div class="stack">
          <section class="card">
            <div class="row">
              <button type="button" class="primary" onClick={thenPlay(() => setGame(newGame(query)))}>
                New game
              </button>
              <button type="button" onClick={thenPlay(() => setPaused('toggle'))}>
                {arcade.paused ? 'Go on' : 'Pause'}
              </button>
              <label class="check">
                <input type="checkbox" checked={aiPlays} onChange={thenPlay(switchPlayer, aiPlays)} />
                AI plays
              </label>
            </div>
            {aiPlays && (
              <Slider
                label="Speed"
                reading={flatOut ? 'flat out' : `${keysPerSecond} keys/s`}
                value={speed}
                min={0}
                max={KEYS_PER_SECOND.length - 1}
                onInput={setSpeed}
              />
            )}
          </section>
          {!aiPlays && <KeyHelp title="Your keys" layout={SOLO} />}
          <section class="card">
            <PlayerMenu initial={query.get('weights')} chosen={player} onChoose={setPlayer} />
            {player && aiPlays && <WeightSliders player={player} onChange={setPlayer} />}
          </section>
        </div>
      </div>
    </>
  );
}
