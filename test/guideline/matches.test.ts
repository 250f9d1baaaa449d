// Matches and solo games, between our weights and real processes.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decoder } from 'tetris-fumen';
import { expect, test } from 'vitest';
import { match, measureAttack } from '../../src/tuner/index.js';
import { mockBot, unseen, untimed, WEAK } from '../support/bots.js';
import { CLI, cli, expectRefusal, json, scratch, start, until } from '../support/cli.js';
import { linesIn } from '../support/hill.js';
import { LONG } from '../support/long.js';

const duel = (fault, flags = '--games 4 --threads 1', other = WEAK) => [
  'match',
  `bot:${mockBot(fault)}`,
  other,
  ...`--think 0 ${flags}`.split(' '),
];

function isRunning(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

test('a seeded match repeats on any number of threads, and stops at the same pair', LONG, async () => {
  const options = { players: ['tuned-score', WEAK], sprt: [0, 100] };
  const [one, three] = await Promise.all([1, 3].map((threads) => match({ ...options, threads }, unseen())));
  expect(untimed(three)).toEqual(untimed(one));
  expect(one).toMatchObject({ wins: one.games, losses: 0, draws: 0, elo: null, sprt: { verdict: 'H1' } });
  // Each pair that is won adds log(0.64 ÷ 0.5), and the bound is log 19.
  expect(one.games).toBe(24);
  expect(untimed(await match({ ...options, seed: 2 }, unseen()))).not.toEqual(untimed(one));
});

test('a pair swaps the pieces, so a player splits every pair with itself', async () => {
  expect(await match({ players: [WEAK, WEAK], games: 10 }, unseen())).toMatchObject({ elo: 0, pairs: [0, 0, 5, 0, 0] });
});

test.each([
  ['lie', /suggested no legal move, but first .*location/],
  ['hang', /sent no suggestion within 3 s/],
  ['crash', /has ended: .*3.*out of luck/s],
  ['complain', /reported the error "out of memory"/],
  ['flood', /floods its stdout/],
  ['resign', /suggested no move/],
])('a bot that does %s loses that game, and is restarted', LONG, async (fault, why) => {
  const cwd = scratch();
  const { stdout, stderr } = await cli(cwd, duel(fault, '--games 4 --threads 1 --timeout 3 --json'));
  expect(JSON.parse(stdout)).toMatchObject({
    games: 4,
    wins: 3,
    losses: 1,
    players: [
      { forfeits: 1, topOuts: 0, timeLosses: 0 },
      { forfeits: 0, topOuts: 3 },
    ],
    faults: [{ game: 1, turn: 3, player: 'mock', board: expect.stringMatching(/^[.\n]*(#[.\n]*){8}$/) }],
  });
  expect(stderr).toMatch(/Game 1, turn 3: mock .*its board:\n.*#.*Its last lines were:.*That game is forfeit/s);
  expect(stderr).toMatch(why);
  expect(linesIn(cwd, 'pids').map(isRunning)).toEqual([false, false]);
});

test.each([
  ['boast', /a spin that it cannot have/],
  ['babble', /lines on stdout that are no JSON/],
  ['stumble', /not legal first/],
  ['dawdle', /was asked again/],
])('a bot that does %s is put up with, and that is said once', LONG, async (habit, remark) => {
  const { stdout, stderr } = await cli(scratch(), duel(habit, '--games 4 --json'));
  expect(JSON.parse(stdout)).toMatchObject({ wins: 4, players: [{ forfeits: 0 }, {}] });
  expect(stderr.match(new RegExp(remark, 'gs'))).toHaveLength(1);
});

test('a bot hears the rules, the bag, each piece before the move, and the whole board after garbage', async () => {
  const cwd = scratch();
  const flags = '--games 1 --max-pieces 30 --garbage 0.5 --think 0'.split(' ');
  const result = await json(cwd, ['evaluate', '--bot', mockBot('log'), ...flags]);
  const heard = linesIn(cwd, 'heard').map((line) => JSON.parse(line));
  expect(result).toMatchObject({ pieces: 30, forfeits: 0, attackInterval: null });
  expect(heard.map(({ type }) => type).join(' ')).toMatch(
    /^rules start suggest( (new_piece play|stop start) suggest){29} stop quit$/,
  );
  const [first, ...later] = heard.filter(({ type }) => type === 'start');
  expect([heard[0].randomizer, first.randomizer.type, first.board.length]).toEqual(['seven_bag', 'seven_bag', 40]);
  expect([...first.queue, ...first.randomizer.bag_state].sort().join('')).toBe('IJLOSTZ');
  expect(later[0].board[0].filter(Boolean)).toHaveLength(9);
});

// timeout(1) moves what it runs to a process group of its own.
test.each(['', 'timeout 600 '])(
  'a bot under %j is stopped while the other thinks, and does not outlive a kill',
  async (wrapper) => {
    const cwd = scratch();
    const run = start(cwd, [
      'match',
      `bot:${wrapper}${mockBot('parent')}`,
      `bot:${wrapper}${mockBot('parent')}`,
      '--think',
      '60000',
      '--threads',
      '1',
    ]);
    const stopped = () => linesIn(cwd, 'pids').filter((pid) => /\) T /.test(readFileSync(`/proc/${pid}/stat`, 'utf8')));
    await until(() => expect([linesIn(cwd, 'pids').length, stopped().length]).toEqual([4, 2]));
    run.child.kill('SIGKILL');
    await until(() => expect(linesIn(cwd, 'pids').filter(isRunning)).toEqual([]));
  },
);

test('Ctrl-C gives the result so far', async () => {
  const cwd = scratch();
  const run = start(cwd, duel('parent', '--games 100000 --save games --json'));
  await until(() => expect(readdirSync(join(cwd, 'games')).length).toBeGreaterThan(2));
  run.child.kill('SIGINT');
  const { games, interrupted } = JSON.parse((await run.ended).stdout);
  expect([games, interrupted]).toEqual([readdirSync(join(cwd, 'games')).length, true]);
  await until(() => expect(linesIn(cwd, 'pids').filter(isRunning)).toEqual([]));
});

test('our own bot plays over the protocol without a remark', LONG, async () => {
  const bot = `"${process.execPath}" "${CLI}" bot --weights tuned-score`;
  const { stdout, stderr } = await cli(scratch(), [
    'match',
    `bot:${bot}`,
    WEAK,
    '--games',
    '4',
    '--think',
    '0',
    '--json',
  ]);
  expect(JSON.parse(stdout)).toMatchObject({ wins: 4, players: [{ forfeits: 0 }, {}] });
  expect(stderr).not.toMatch(/^bot:/m);
});

test('solo games give attack, deaths and a verdict', async () => {
  const result = await measureAttack({ player: 'tuned-score', against: WEAK, games: 6, maxPieces: 200 });
  expect(result).toMatchObject({ pieces: 1200, deaths: 0, against: { deaths: 6 }, comparison: { verdict: 'better' } });
  const [low, high] = result.attackInterval;
  expect([low > 0.1, low < result.attackPerPiece, result.attackPerPiece < high, high < 0.6]).toEqual([
    true,
    true,
    true,
    true,
  ]);
  expect((await measureAttack({ player: 'tuned-score', games: 2, garbage: 2 })).deaths).toBe(2);
});

test('a saved game replays to the same end, and fumen plays it out to the same boards', LONG, async () => {
  const cwd = scratch();
  const played = await json(cwd, `match tuned-score lee --games 2 --save games`);
  const replays = await Promise.all(
    ['play --replay games/game-0001.json', 'play games/game-0002.json'].map((line) => json(cwd, line)),
  );
  expect(replays.filter(({ winner }) => winner === 0)).toHaveLength(played.wins);
  const total = (key) => replays[0].players[0][key] + replays[1].players[0][key];
  expect(total('attack') / total('pieces')).toBe(played.players[0].attackPerPiece);

  const pages = decoder.decode(replays[0].players[0].fumen.split('?')[1]).slice(0, 60);
  const followsOn = pages.slice(1).map((page, before) => {
    const { field, operation } = pages[before];
    expect(field.canLock(operation)).toBe(true);
    field.fill(operation);
    field.clearLine();
    return page.field.str({ garbage: false }).startsWith(field.str({ garbage: false }));
  });
  expect(followsOn).toEqual(new Array(59).fill(true));

  const path = join(cwd, 'games/game-0001.json');
  writeFileSync(path, `\ufeff${readFileSync(path, 'utf8').replaceAll('\n', '\r\n')}`);
  expect(await json(cwd, 'play --replay games/game-0001.json')).toEqual(replays[0]);
  writeFileSync(path, readFileSync(path, 'utf8').replace(/ \d none/, ' 9 none'));
  await expectRefusal(cwd, 'play --replay games/game-0001.json', /turn 1 has no legal move for player 1/);
  for (const length of [200, 0]) {
    writeFileSync(path, readFileSync(path, 'utf8').slice(0, length));
    await expectRefusal(cwd, 'play --replay games/game-0001.json', /is no saved game/);
  }
});

test('a folder that cannot be made is named', () =>
  expectRefusal(scratch(), `match ${WEAK} ${WEAK} --games 2 --save /proc/games`, /cannot write \/proc\/games/, 1));

test.each([
  ['match tuned', /name two players/],
  ['match tuned bot:', /needs a command/],
  ['match tuned bot:./missing', /bot:.\/missing has ended.*not found/],
  [['match', 'tuned', `bot:${mockBot('refuse')}`], /reported the error "unsupported_rules"/],
  ['match tuned lee --names one', /a name .* for each of the 2 players/],
  ['match tuned bot:true --think 20 --move-time 10', /every bot would lose on time/],
  ['tournament tuned', /name from 2 to 64 players/],
  ['tournament tuned lee --out table.pdf', /as .csv or .md/],
  ['tournament --name cup', /there is no tournament "cup"/],
  ['match tuned lee --sprt 10,0', /the lower first/],
  ['evaluate --garbage 1', /add --game guideline/],
  ['evaluate --game guideline --height 8', /--height means nothing in the guideline game/],
  ['evaluate --game guideline --garbage 5', /at most 4/],
  ['play --replay missing.json', /missing.json/],
])('%j is refused', LONG, (command, why) => expectRefusal(scratch(), command, why));

test('--think-first gives the first bot a time of its own', LONG, async () => {
  const { players } = await json(scratch(), duel('none', '--games 2 --think-first 30'));
  expect(players[0].msPerMove).toBeGreaterThanOrEqual(30);
});

test('a bot that suggests nothing with its stack at the top has topped out, and is kept', async () => {
  const cwd = scratch();
  const result = await json(cwd, duel('despair', '--games 2 --threads 1', 'lee'));
  expect(result).toMatchObject({ losses: 2, faults: [], players: [{ topOuts: 2, forfeits: 0 }, {}] });
  expect(linesIn(cwd, 'pids')).toHaveLength(1);
});

test('a slow bot gets a warning, and under --move-time loses on time', LONG, async () => {
  const slow = (flags) => json(scratch(), ['match', `bot:${mockBot('ponder')}`, 'lee', ...flags.split(' ')]);
  const [free, limited] = await Promise.all([
    slow('--games 2 --think 1 --max-pieces 12'),
    slow('--games 2 --move-time 15'),
  ]);
  expect(free).toMatchObject({
    draws: 2,
    warnings: [expect.stringMatching(/mock takes \d+ ms a move where --think gives it 1/)],
  });
  expect(free.players.map(({ pieces }) => pieces)).toEqual([24, 24]);
  expect(limited).toMatchObject({ losses: 2, players: [{ timeLosses: 2, forfeits: 0, topOuts: 0 }, {}] });
});

test('--log has the lines of each game, and --names names the players', async () => {
  const cwd = scratch();
  const { players } = await json(cwd, duel('babble', '--games 2 --max-pieces 3 --log logs --names new,old'));
  expect(players.map(({ name }) => name)).toEqual(['new', 'old']);
  expect(readdirSync(join(cwd, 'logs'))).toEqual(['game-0001.log', 'game-0002.log']);
  expect(readFileSync(join(cwd, 'logs/game-0002.log'), 'utf8')).toMatch(
    /ms {2}1 <- \{"type":"suggest"\}\n.* ms {2}1 -> thinking hard\n/s,
  );
});

test.each([
  ['our weights', WEAK],
  ['a bot', `bot:${mockBot()}`],
])('a sequential test of %s against the same ends, and says why', LONG, async (_, player) => {
  const { stdout } = await cli(scratch(), [
    'match',
    player,
    player,
    ...'--sprt=-50,50 --max-pieces 5 --think 0'.split(' '),
  ]);
  expect(stdout).toMatch(/ended undecided: the two play alike/);
});

test('tuning stops at its check where the bot forfeits every game', LONG, async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'bot.json'), '{"height": 1.5, "holes": 3.5}');
  const { code, stderr } = await cli(cwd, ['tune', '--bot', `${mockBot('quit')} {config}`, '--params', 'bot.json']);
  expect([code > 0, stderr]).toEqual([true, expect.stringMatching(/error: .*has ended/)]);
  expect(await json(cwd, 'runs')).toEqual([]);
});
