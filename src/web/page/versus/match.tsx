// What both kinds of versus have: two games, a countdown, a pause, and a person at one or both.
import type { ComponentChildren, JSX } from 'preact';
import { useReducer, useState } from 'preact/hooks';
import type { Seed } from '../../../game/randomizer.js';
import type { RealTimeGame } from '../../../game/real-time.js';
import { useFrames } from '../frames.js';
import { Choice } from '../parts.js';
import { HandlingSettings, KeySettings } from '../play/control-settings.js';
import { type KeptControls, useControls } from '../play/controls.js';
import type { Curtain } from '../play/drawing.js';
import { type Human, useKeyboard } from '../play/keyboard.js';
import { seedFrom } from '../play/paced-pilot.js';
import { TouchPad } from '../play/touch-pad.js';

const COUNTDOWN_MS = 3000;
const MODES = { guideline: 'Guideline rules', classic: 'Classic rules' };

interface Round<Game> {
  readonly seed: Seed;
  readonly games: readonly [Game, Game];
  readonly started: boolean;
  /** The clock counts milliseconds from the end of the countdown. */
  clock: number;
}

export interface Match<Game extends RealTimeGame> extends Round<Game> {
  readonly againstAi: boolean;
  readonly underWay: boolean;
  /** Pieces move, unless it is paused. */
  readonly live: boolean;
  readonly titles: readonly string[];
  readonly curtains: readonly (Curtain | undefined)[];
  readonly humans: readonly Human[];
  readonly controls: KeptControls;
  start(): void;
  setPaused(paused: boolean | 'toggle'): void;
  setAgainstAi(againstAi: boolean): void;
}

function curtainFor(own: RealTimeGame, { games, started, clock }: Round<RealTimeGame>): Curtain | undefined {
  if (!started) return ['Ready', 'Choose Start match.'];
  if (games.some(({ over }) => over)) return own.over ? ['Topped out', ''] : ['Winner', ''];
  if (own.paused) return ['Paused', 'Choose Go on, or press P.'];
  return clock < 0 ? [`${Math.ceil(-clock / 1000)}`, ''] : undefined;
}

export function useMatch<Game extends RealTimeGame>(
  query: URLSearchParams,
  newGames: (seed: Seed) => readonly [Game, Game],
): Match<Game> {
  const newRound = (started: boolean): Round<Game> => {
    const seed = seedFrom(query);
    return { seed, games: newGames(seed), started, clock: -COUNTDOWN_MS };
  };
  const [round, setRound] = useState(() => newRound(false));
  const [againstAi, setAgainstAi] = useState(true);
  const [, redraw] = useReducer<number, void>((frame) => frame + 1, 0);
  const controls = useControls();

  const [first, second] = round.games;
  const underWay = round.started && !first.over && !second.over;
  const live = underWay && round.clock >= 0;
  const humans: Human[] = againstAi
    ? [{ game: first, layout: 'solo' }]
    : [
        { game: first, layout: 'leftHand' },
        { game: second, layout: 'rightHand' },
      ];
  const start = (): void => {
    setRound(newRound(true));
    // Or an early Space would press the button again.
    (document.activeElement as HTMLElement).blur();
  };
  const setPaused = (paused: boolean | 'toggle'): void => {
    first.paused = second.paused = paused === 'toggle' ? !first.paused : paused;
  };
  useKeyboard({ humans: live ? humans : [], controls, setPaused, restart: start });
  useFrames((elapsed) => {
    if (!underWay) return;
    if (!first.paused) round.clock += elapsed;
    if (live) for (const { game } of humans) game.tick(elapsed);
    redraw();
  });
  return {
    ...round,
    againstAi,
    underWay,
    live,
    titles: againstAi ? ['You', 'AI'] : ['Player 1', 'Player 2'],
    curtains: round.games.map((game) => curtainFor(game, round)),
    humans,
    controls,
    start,
    setPaused,
    setAgainstAi: (chosen: boolean): void => {
      setAgainstAi(chosen);
      setRound(newRound(false));
    },
  };
}

interface ViewProps {
  readonly match: Match<RealTimeGame>;
  readonly mode: keyof typeof MODES;
  readonly rules: string;
  /** The AI's quick settings stand beside the buttons, and its others below the boards. */
  readonly quickSettings?: ComponentChildren;
  readonly settings: ComponentChildren;
  /** The boards. */
  readonly children: ComponentChildren;
}

export function MatchView({ match, mode, rules, quickSettings, settings, children }: ViewProps): JSX.Element {
  const { games, started, underWay, live, againstAi, humans, titles, controls } = match;
  return (
    <>
      <div class="row spread">
        <h1>Versus</h1>
        <nav aria-label="Rules">
          {Object.entries(MODES).map(([name, title]) => (
            <a key={name} href={`#/versus/${name}`} aria-current={name === mode ? 'page' : undefined}>
              {title}
            </a>
          ))}
        </nav>
      </div>
      <section class="card">
        <div class="row toolbar">
          <button type="button" class="primary" onClick={match.start}>
            {started ? 'New match' : 'Start match'}
          </button>
          <button type="button" disabled={!underWay} onClick={(): void => match.setPaused('toggle')}>
            {games[0].paused ? 'Go on' : 'Pause'}
          </button>
          {againstAi && quickSettings}
        </div>
        <div class={againstAi ? 'boards duel against-ai' : 'boards duel'}>{children}</div>
        <div class="pads">
          {humans.map(({ game, layout }) => (
            <TouchPad key={layout} game={game} live={live} />
          ))}
        </div>
        <p class="muted">{rules}</p>
      </section>
      <div class="cards">
        <section class="card">
          <Choice
            label="Opponent"
            value={againstAi ? 'ai' : 'human'}
            options={{ ai: 'The AI', human: 'A second player' }}
            onChange={(chosen): void => match.setAgainstAi(chosen === 'ai')}
          />
          {againstAi && settings}
        </section>
        {humans.map(({ layout }, seat) => (
          <KeySettings
            key={layout}
            title={againstAi ? 'Your keys' : `${titles[seat]}’s keys`}
            layout={layout}
            controls={controls}
          />
        ))}
        <HandlingSettings controls={controls} />
      </div>
    </>
  );
}
