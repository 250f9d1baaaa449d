import type { JSX } from 'preact';
import { useReducer, useState } from 'preact/hooks';
import { Arcade } from '../../../game/arcade.js';
import { DEFAULT_RULES, describeRules, type Rules, withoutScoring } from '../../../game/rules.js';
import { formatCount } from '../../../tuner/input/numbers.js';
import type { ListedPlayer } from '../../players.js';
import { useFrames } from '../frames.js';
import { Slider, Stat } from '../parts.js';
import { HandlingSettings, KeySettings } from './control-settings.js';
import { KEY_NAMES, useControls } from './controls.js';
import type { Curtain } from './drawing.js';
import { HowItDies } from './how-it-dies.js';
import { useKeyboard } from './keyboard.js';
import { PacedPilot, seedFrom } from './paced-pilot.js';
import { PlayerMenu, useOffer } from './player-menu.js';
import { Seat } from './seat.js';
import { TouchPad } from './touch-pad.js';
import { useFlatOut } from './use-flat-out.js';
import { Keep, WeightSliders } from './weight-sliders.js';

const KEYS_PER_SECOND = [1, 2, 4, 8, 15, 30, 60, 150, 400, Number.POSITIVE_INFINITY];
const FIRST_SPEED = 4;

function newGame(query: URLSearchParams, rules: Rules): { arcade: Arcade; pilot: PacedPilot } {
  const seed = seedFrom(query);
  const arcade = new Arcade(seed, rules);
  return { arcade, pilot: new PacedPilot(arcade, seed) };
}

function curtainFor({ over, paused }: Arcade): Curtain | undefined {
  if (over) return ['Game over', 'Choose New game, or press R.'];
  return paused ? ['Paused', 'Choose Go on, or press P.'] : undefined;
}

export function GameView({ query }: { query: URLSearchParams }): JSX.Element {
  const [{ arcade, pilot }, setGame] = useState(() => newGame(query, DEFAULT_RULES));
  const offer = useOffer('drop');
  const [player, setPlayer] = useState<ListedPlayer>();
  const [aiPlays, setAiPlays] = useState(true);
  const [speed, setSpeed] = useState(FIRST_SPEED);
  const [, redraw] = useReducer<number, void>((frame) => frame + 1, 0);
  const controls = useControls();

  const rules = player?.rules ?? DEFAULT_RULES;
  const keysPerSecond = KEYS_PER_SECOND[speed];
  const flatOut = aiPlays && !Number.isFinite(keysPerSecond);
  const piecesPerSecond = useFlatOut(arcade, flatOut && !arcade.paused ? player : undefined);
  const setPaused = (paused: boolean | 'toggle'): void => {
    arcade.paused = paused === 'toggle' ? !arcade.paused : paused;
  };
  const restart = (): void => setGame(newGame(query, rules));
  useKeyboard({ humans: aiPlays ? [] : [{ game: arcade, layout: 'solo' }], controls, setPaused, restart });
  useFrames((elapsed) => {
    if (!aiPlays) arcade.tick(elapsed);
    else if (player && !flatOut) pilot.advance(elapsed, keysPerSecond, player);
    redraw();
  });

  const choose = (chosen: ListedPlayer): void => {
    if (chosen.rules.height !== rules.height || chosen.rules.randomizer !== rules.randomizer)
      setGame(newGame(query, chosen.rules));
    setPlayer(chosen);
  };
  const switchPlayer = (): void => {
    arcade.restartLevels();
    setAiPlays(!aiPlays);
  };
  const inForce: Rules = aiPlays ? rules : { ...withoutScoring(rules), preview: 1, hold: true };

  return (
    <>
      <div class="row">
        <h1>Game</h1>
        <span class="muted">{describeRules(inForce)}</span>
      </div>
      <div class="with-sidebar">
        <div class="stack">
          <section class="card">
            <div class="row spread">
              <div class="row">
                <button type="button" class="primary" onClick={restart}>
                  New game
                </button>
                <button type="button" onClick={(): void => setPaused('toggle')}>
                  {arcade.paused ? 'Go on' : 'Pause'}
                </button>
              </div>
              <label class="check">
                <input type="checkbox" checked={aiPlays} onChange={switchPlayer} />
                AI plays
              </label>
            </div>
            <div class="boards">
              <Seat
                arcade={arcade}
                blurred={flatOut}
                preview={inForce.preview > 0}
                hold={inForce.hold ?? false}
                scoring={inForce.scoring}
                curtain={curtainFor(arcade)}
              >
                {flatOut && <Stat label="Pieces/s">{formatCount(Number(piecesPerSecond.toPrecision(2)))}</Stat>}
                {aiPlays && !flatOut && <Stat label="AI’s key">{pilot.lastKey ? KEY_NAMES[pilot.lastKey] : '–'}</Stat>}
              </Seat>
            </div>
            {aiPlays ? (
              <Slider
                label="Speed"
                reading={flatOut ? 'flat out' : `${keysPerSecond} keys/s`}
                value={speed}
                min={0}
                max={KEYS_PER_SECOND.length - 1}
                onInput={setSpeed}
              />
            ) : (
              <TouchPad game={arcade} />
            )}
          </section>
          {player && aiPlays && <HowItDies weights={player.weights} rules={rules} />}
        </div>
        <div class="stack">
          {!aiPlays && <KeySettings title="Your keys" layout="solo" controls={controls} />}
          {!aiPlays && <HandlingSettings controls={controls} />}
          <section class="card">
            <PlayerMenu offer={offer} query={query} chosen={player} onChoose={choose} />
            {player && aiPlays && <WeightSliders player={player} onChange={setPlayer} />}
            {player && aiPlays && <Keep player={player} />}
          </section>
        </div>
      </div>
    </>
  );
}
