import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { STRENGTHS } from '../../../ai/play/versus-ai.js';
import { guidelineVersus } from '../../../game/guideline/versus.js';
import type { ListedPlayer } from '../../players.js';
import { Choice, Stat } from '../parts.js';
import { shownAt } from '../play/drawing.js';
import { PlayerMenu, useOffer } from '../play/player-menu.js';
import { MatchView, useMatch } from './match.js';
import { SideBoard } from './side-board.js';
import { useVersusAi } from './use-versus-ai.js';

type StrengthName = keyof typeof STRENGTHS;

const RULES =
  'Doubles, triples and tetrises send 1, 2 and 4 lines of garbage, and T-spins 2 for each line; combos and back-to-back clears add more. The red bar is garbage on its way. Your attack cancels it, and it rises when you lock a piece without a clear.';
const STRENGTH_OPTIONS = Object.fromEntries(Object.keys(STRENGTHS).map((name) => [name, name]));

export function GuidelineView({ query }: { query: URLSearchParams }): JSX.Element {
  const match = useMatch(query, guidelineVersus);
  const { games, seed, titles, curtains, clock } = match;
  const offer = useOffer('guideline');
  const [player, setPlayer] = useState<ListedPlayer>();
  const [strength, setStrength] = useState<StrengthName>('Beginner');
  useVersusAi(games[1], seed, match.live && match.againstAi ? player?.weights : undefined, STRENGTHS[strength]);

  const perSecond = (count: number): string => ((1000 * count) / Math.max(clock, 1000)).toFixed(2);
  const quickSettings = (
    <Choice
      label="Strength"
      value={strength}
      options={STRENGTH_OPTIONS}
      onChange={(name): void => setStrength(name as StrengthName)}
    />
  );
  const settings = <PlayerMenu offer={offer} query={query} chosen={player} onChoose={setPlayer} />;
  return (
    <MatchView match={match} mode="guideline" rules={RULES} quickSettings={quickSettings} settings={settings}>
      {games.map(({ grid, falling, ghost, side, lastCall }, seat) => (
        <SideBoard
          key={titles[seat]}
          title={titles[seat]}
          grid={grid}
          falling={shownAt(falling)}
          ghost={shownAt(ghost)}
          hold={side.hold}
          previews={side.queue.slice(1)}
          incoming={side.incoming}
          call={lastCall}
          curtain={curtains[seat]}
        >
          <Stat label="Attack">{side.attack}</Stat>
          <Stat label="Attack/s">{perSecond(side.attack)}</Stat>
          <Stat label="Pieces/s">{perSecond(side.pieces)}</Stat>
        </SideBoard>
      ))}
    </MatchView>
  );
}
