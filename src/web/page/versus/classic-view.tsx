import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { versus } from '../../../game/arcade.js';
import type { ListedPlayer } from '../../players.js';
import { useFrames } from '../frames.js';
import { Slider } from '../parts.js';
import { PacedPilot } from '../play/paced-pilot.js';
import { PlayerMenu, useOffer } from '../play/player-menu.js';
import { Seat } from '../play/seat.js';
import { MatchView, useMatch } from './match.js';

const RULES = 'Both get the same pieces. Clearing two, three or four lines sends one, two or four lines of garbage.';

/** Against weights for straight drops. */
export function ClassicView({ query }: { query: URLSearchParams }): JSX.Element {
  const match = useMatch(query, versus);
  const { games, seed, titles, curtains } = match;
  const offer = useOffer('drop');
  const [player, setPlayer] = useState<ListedPlayer>();
  const [pace, setPace] = useState(4);
  const [strayPercent, setStrayPercent] = useState(2);
  const pilot = useMemo(() => new PacedPilot(games[1], seed), [games, seed]);
  useFrames((elapsed) => {
    if (match.live && match.againstAi && player) pilot.advance(elapsed, pace, player, strayPercent / 100);
  });

  const settings = (
    <>
      <Slider label="AI’s pace" reading={`${pace} keys/s`} value={pace} min={1} max={30} onInput={setPace} />
      <Slider
        label="Stray key presses"
        reading={`${strayPercent}%`}
        value={strayPercent}
        min={0}
        max={50}
        onInput={setStrayPercent}
      />
      <PlayerMenu offer={offer} query={query} chosen={player} onChoose={setPlayer} />
    </>
  );
  return (
    <MatchView match={match} mode="classic" rules={RULES} settings={settings}>
      {games.map((arcade, seat) => (
        <Seat key={titles[seat]} arcade={arcade} title={titles[seat]} curtain={curtains[seat]} />
      ))}
    </MatchView>
  );
}
