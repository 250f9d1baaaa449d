import { keepToken } from './token.js';
import './no-eval.js';
import { type JSX, render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { GameView } from './play/game-view.js';
import { CompareView } from './runs/compare-view.js';
import { RunList } from './runs/run-list.js';
import { RunView } from './runs/run-view.js';
import { SwarmDemo } from './swarm-demo.js';
import { ClassicView } from './versus/classic-view.js';
import { GuidelineView } from './versus/guideline-view.js';
import { WatchView } from './versus/watch-view.js';

const SECTIONS = { runs: 'Runs', game: 'Game', versus: 'Versus', watch: 'Watch', swarm: 'Swarm' };

function View({ section, id, query }: { section: string; id?: string; query: URLSearchParams }): JSX.Element {
  if (section === 'game') return <GameView query={query} />;
  if (section === 'versus') return id === 'classic' ? <ClassicView query={query} /> : <GuidelineView query={query} />;
  if (section === 'watch') return <WatchView query={query} />;
  if (section === 'swarm') return <SwarmDemo />;
  if (id === 'compare') return <CompareView ids={query.getAll('run').map(Number)} />;
  return id ? <RunView id={Number(id)} /> : <RunList />;
}

function App(): JSX.Element {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => addEventListener('hashchange', () => setHash(location.hash)), []);
  const [path, query] = hash.split('?');
  const [, section = 'runs', id] = path.split('/');
  return (
    <>
      <header class="masthead">
        <div class="row">
          <span class="row brand">
            <img src="icon.svg" alt="" width="22" height="22" />
            Tetris Tuner
          </span>
          <nav>
            {Object.entries(SECTIONS).map(([name, title]) => (
              <a key={name} href={`#/${name}`} aria-current={name === section ? 'page' : undefined}>
                {title}
              </a>
            ))}
          </nav>
        </div>
      </header>
      <main key={hash}>
        <View section={section} id={id} query={new URLSearchParams(query)} />
      </main>
    </>
  );
}

keepToken();
render(<App />, document.body);
