// A greedy bot that keeps its own board, and misbehaves on request: node mock-bot.js [FAULT] [CONFIG]
import { spawn } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { lock } from '../../dist/game/guideline/field.js';
import { movesOf } from '../../dist/game/guideline/moves.js';
import { cellsOf, FACINGS } from '../../dist/game/srs.js';

const [fault, config] = process.argv.slice(2);
const usual = fault === 'despair' ? { height: -1, holes: 0 } : { height: 1, holes: 3 };
const weights = config ? JSON.parse(readFileSync(config, 'utf8')) : usual;
const say = (message) => console.log(JSON.stringify(message));
const suggestion = (moves) => say({ type: 'suggestion', moves });
const written = ({ piece, turns, x, y, spin }) => ({
  location: { type: piece, orientation: FACINGS[turns], x, y },
  spin,
});
let [field, queue, asked] = [[], [], 0];

function costOf(move) {
  const cells = cellsOf(move);
  const after = lock(field, cells).field;
  const isOpen = (x, y) => y >= 0 && !((after[y] >> x) & 1) && (after[y + 1] >> x) & 1;
  const holes = cells.filter(([x, y]) => isOpen(x, y - 1)).length;
  return (weights.height * cells.reduce((sum, [, y]) => sum + y, 0)) / 4 + weights.holes * holes;
}

/** Each happens once in a folder, at the third move. */
const FAULTS = {
  lie: (move) => suggestion([written({ ...move, y: move.y + 9 })]),
  hang: () => {},
  crash: () => {
    console.error('out of luck');
    process.exit(3);
  },
  complain: () => say({ type: 'error', reason: 'out of memory' }),
  flood: () => setInterval(() => process.stdout.write('x'.repeat(2 ** 20))),
  resign: () => {
    HABITS.resign = () => suggestion([]);
    suggestion([]);
  },
};

const HABITS = {
  quit: () => process.exit(0),
  falter: (move) => (queue[0] === 'S' && queue[1] === 'Z' ? process.exit(0) : suggestion([written(move)])),
  babble: (move) => {
    console.log('thinking hard');
    suggestion([written(move)]);
  },
  ponder: (move) => setTimeout(() => suggestion([written(move)]), 30),
  despair: (move) => suggestion(field.length > 16 ? [] : [written(move)]),
  boast: (move) => suggestion([written({ ...move, spin: 'full' })]),
  stumble: (move) => suggestion([7, written({ ...move, x: 40 }), written(move)]),
  dawdle: (move) => suggestion(asked % 2 === 1 ? [] : [written(move)]),
};

const HANDLERS = {
  rules: () => say(fault === 'refuse' ? { type: 'error', reason: 'unsupported_rules' } : { type: 'ready' }),
  start: (start) => {
    field = start.board
      .map((row) => row.reduce((mask, cell, x) => mask | (Number(cell !== null) << x), 0))
      .filter(Boolean);
    queue = start.queue;
  },
  new_piece: ({ piece }) => queue.push(piece),
  play: ({ move: { location } }) => {
    const pose = { ...location, piece: queue.shift(), turns: FACINGS.indexOf(location.orientation) };
    field = lock(field, cellsOf(pose)).field;
  },
  suggest: () => {
    // It holds only where the piece in hand has no move, and by then the game is lost anyway.
    const moves = [queue[0], queue[1]].map((piece) => movesOf(field, piece)).find((some) => some.length > 0);
    const [best] = moves.map((move) => ({ ...move, cost: costOf(move) })).sort((a, b) => a.cost - b.cost);
    if (++asked === 3 && FAULTS[fault] && !existsSync('failed')) {
      writeFileSync('failed', '');
      return FAULTS[fault](best);
    }
    say({ type: 'unknown_extension' });
    return HABITS[fault] ? HABITS[fault](best) : suggestion([written(best)]);
  },
};

// A bot that is being tuned may run in the project's own folder, where it must leave nothing.
if (!config) appendFileSync('pids', `${process.pid}\n`);
if (fault === 'parent') appendFileSync('pids', `${spawn('sleep', ['600']).pid}\n`);
if (fault === 'boast') console.log('Mock bot 1.0');
say({ type: 'info', name: 'mock', features: fault === 'versus' ? ['versus'] : null });
for await (const line of createInterface({ input: process.stdin })) {
  if (fault === 'log' || fault === 'versus') appendFileSync('heard', `${line}\n`);
  const message = JSON.parse(line);
  HANDLERS[message.type]?.(message);
}
