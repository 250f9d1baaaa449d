// What a run costs as it grows: disk, bytes written, memory and the time to resume. Its games are fakes that take no time.
// Each is stopped in mid-run. node bench/soak.js [score|attack|program]
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Coordinator } from '../dist/tuner/coordinator.js';
import { resolveSettings } from '../dist/tuner/run/settings.js';
import { withStore } from '../dist/tuner/store/store.js';
import { scratchDatabase, sized } from './support.js';

const THREADS = 64;
const SWARM = { particles: 50, iterations: 10, finalsBudget: 1e11 };
const parameters = Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`w${at}`, 0.5]));

/** `games` is the smallest size. */
const KINDS = {
  score: { games: 10_000, options: { ...SWARM, objective: 'score', preview: 0, maxLines: 4 } },
  attack: { games: 5000, options: { ...SWARM, objective: 'attack' } },
  program: { games: 600, options: { command: '{values}', params: parameters, budget: 1e7 } },
};

const FAKES = {
  game: ({ maxLines }) => ({
    lines: maxLines,
    pieces: 10,
    capped: true,
    score: Math.floor(400 * Math.random()),
    clears: [4, 0, 0, 0],
  }),
  guideline: ({ maxTurns }) => ({
    pieces: maxTurns,
    attack: Math.floor(maxTurns * Math.random()),
    lost: false,
    winner: null,
  }),
  program: ({ numbers }) => ({ value: Math.random() - Math.hypot(...numbers.map(({ value }) => value)), seconds: 3 }),
};

const bytesWritten = () => Number(/wchar: (\d+)/.exec(readFileSync('/proc/self/io', 'utf8'))[1]);

/** Plays until so many more games have ended, and gives the seconds until the first was asked for. */
async function play(kind, db, games) {
  const [began, stop] = [performance.now(), new AbortController()];
  let [played, firstAsked] = [0, undefined];
  const run = async (job) => {
    firstAsked ??= performance.now();
    await nextTurn();
    if (++played === games) stop.abort();
    return FAKES[job.kind](job);
  };
  const evaluator = { threads: THREADS, capacity: THREADS, piecesPlayed: 0, run, cancel() {} };
  const settings = { ...resolveSettings(KINDS[kind].options), ...(kind === 'program' && { id: 'soak' }) };
  const conduct = async (store) => {
    const journal = store.runs().length > 0 ? store.claim('soak') : store.create(settings, 'soak');
    await new Coordinator(store, journal, journal.run, evaluator, { signal: stop.signal }).run();
    journal.release();
  };
  await withStore(db, conduct, 'create');
  return {
    played,
    seconds: (firstAsked - began) / 1000,
    written: bytesWritten(),
    memory: 1024 * process.resourceUsage().maxRSS,
  };
}

function inNewProcess(...words) {
  return JSON.parse(execFileSync(process.execPath, [process.argv[1], ...words.map(String)], { encoding: 'utf8' }));
}

function measure(kind) {
  const [db, megabytes] = [scratchDatabase(), (bytes) => Number((bytes / 1e6).toFixed(1))];
  let [games, written, disk] = [0, 0, 0];
  return sized([1, 10, 50, 100], [0.1]).map((size) => {
    const [leg, diskBefore] = [inNewProcess(kind, db, size * KINDS[kind].games - games), disk];
    [games, written, disk] = [games + leg.played, written + leg.written, statSync(db).size];
    return {
      kind,
      size,
      games,
      'disk, MB': megabytes(disk),
      'new bytes a game': Number(((disk - diskBefore) / leg.played).toFixed(1)),
      'written, MB': megabytes(written),
      'memory, MB': megabytes(leg.memory),
      'resume, s': Number(inNewProcess(kind, db, 1).seconds.toFixed(2)),
    };
  });
}

const [kind, db, games] = process.argv.slice(2);
if (db) console.log(JSON.stringify(await play(kind, db, Number(games))));
else console.table((kind ? [kind] : Object.keys(KINDS)).flatMap(measure));
