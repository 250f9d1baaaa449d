// Stored matches and tournaments: what survives a stop, and what is never mixed in.
import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { match, tournament } from '../../src/tuner/index.js';
import { mockBot, unseen, untimed, WEAK } from '../support/bots.js';
import { cli, expectRefusal, json, query, scratch, start, until } from '../support/cli.js';
import { linesIn } from '../support/hill.js';
import { LONG } from '../support/long.js';
import { describeWith } from '../support/programs.js';
import { startRedis } from '../support/redis.js';

/** These weights die within a few hundred pieces, and are about level. */
const LEVEL = ['height=1,holes=1', 'height=1,holes=2', 'height=2,holes=1'];

function gamesStored(cwd) {
  const { pairings } = JSON.parse(query(cwd, 'SELECT record FROM competitions')[0]);
  return pairings.reduce((games, { wins, losses, draws }) => games + wins + losses + draws, 0);
}

/** A folder with the script `bot.sh`, which starts the mock. */
function withBot() {
  const cwd = scratch();
  writeFileSync(join(cwd, 'bot.sh'), `#!/bin/sh\nexec ${mockBot()}\n`, { mode: 0o755 });
  return cwd;
}

test('a match is listed, shown, extended as if it had been longer from the start, and deleted', async () => {
  const cwd = scratch();
  const short = await json(cwd, `match ${LEVEL[0]} ${LEVEL[1]} --games 4`);
  expect(await json(cwd, 'runs')).toMatchObject([{ run: 'match-1', kind: 'match', status: 'finished' }]);
  expect(await json(cwd, 'runs match-1')).toEqual(short);
  const whole = await match({ players: [LEVEL[0], LEVEL[1]], games: 10 }, unseen());
  expect(untimed(await json(cwd, 'resume match-1 --games 10'))).toEqual(untimed(whole));
  await expectRefusal(cwd, 'resume match-1 --games 20 --seed 2', /keeps its --seed/);
  await cli(cwd, 'delete match-1');
  expect(await json(cwd, 'runs')).toEqual([]);
});

test('a player who is added plays only its own games, and the tournament ends as if it had been there', async () => {
  const [environment, options] = [unseen(), { name: 'cup', games: 6 }];
  await tournament({ ...options, players: LEVEL.slice(0, 2) }, environment);
  const counts = [];
  const onProgress = ({ games }) => counts.push(games);
  const added = await tournament({ name: 'cup', players: [LEVEL[2]] }, { ...environment, onProgress });
  expect([counts[0], added.games]).toEqual([6, 18]);
  expect(untimed(added)).toEqual(untimed(await tournament({ ...options, players: LEVEL }, unseen())));
  expect(added.crossTable.flat().reduce((sum, points) => sum + points, 0)).toBe(18);
});

test('in a gauntlet the others do not meet, and the tables keep a name as text', async () => {
  const cwd = scratch();
  const names = '--names =first,<b>|second,third';
  const result = await json(
    cwd,
    `tournament lee ${WEAK} ${WEAK},bumpiness=-1 --gauntlet --games 4 ${names} --out table.csv`,
  );
  expect(result.crossTable).toEqual([
    [null, 4, 4],
    [0, null, null],
    [0, null, null],
  ]);
  expect(result.ratings[0]).toMatchObject({ name: '=first', elo: null, interval: [expect.any(Number), null] });
  expect(readFileSync(join(cwd, 'table.csv'), 'utf8')).toMatch(/^1,"?'=first/m);
  const { stdout } = await cli(cwd, 'export tournament-1 --format md --out -');
  expect(stdout).toMatch(/\\\|second/);
  expect(stdout).not.toMatch(/[^\\]<b>/);
});

test('a bot that was rebuilt is not mixed in', LONG, async () => {
  const cwd = withBot();
  await json(cwd, `match bot:./bot.sh ${WEAK} --games 2 --think 0`);
  appendFileSync(join(cwd, 'bot.sh'), '# This is the second version.\n');
  await expectRefusal(cwd, 'resume match-1 --games 4', /has changed since its games began: ".*bot.sh" differs/);
  expect(gamesStored(cwd)).toBe(2);
  expect(await json(cwd, 'resume match-1 --games 4 --ignore-file ./bot.sh')).toMatchObject({ games: 4 });
});

test("the bots of someone else's database do not run unasked", LONG, async () => {
  const cwd = withBot();
  await json(cwd, `match bot:./bot.sh ${WEAK} --games 2 --think 0 --threads 1`);
  const stranger = { env: { HOME: scratch(), XDG_STATE_HOME: scratch(), XDG_DATA_HOME: scratch() } };
  const { code, stderr } = await cli(cwd, 'resume match-1 --games 4', stranger);
  expect([code, stderr, linesIn(cwd, 'pids').length]).toEqual([2, expect.stringContaining('--trust'), 1]);
  expect(await json(cwd, 'resume match-1 --games 4 --trust', stranger)).toMatchObject({ games: 4 });
});

test('where nothing can be stored, the match goes on and says so', async () => {
  const { code, stdout, stderr } = await cli(scratch(), `match lee ${WEAK} --games 2 --db /proc/none/tuner.db --json`);
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { run: null, wins: 2 }]);
  expect(stderr).toMatch(/goes on, but it is not being stored/);
});

test('a sequential test tells how far it has come, and about how many games are left', async () => {
  const stop = new AbortController();
  const onProgress = ({ sprt }) => sprt.gamesLeft && stop.abort();
  const environment = { ...unseen(), signal: stop.signal, onProgress };
  const { sprt, interrupted } = await match({ players: ['lee', WEAK], sprt: [0, 1] }, environment);
  // Each pair that is won adds log(0.50144 ÷ 0.5).
  expect(interrupted).toBe(true);
  expect(sprt.gamesLeft / ((2 * (Math.log(19) - sprt.llr)) / 0.002874)).toBeCloseTo(1, 0);
});

const COMMANDS = {
  match: `match ${LEVEL[0]} ${LEVEL[1]} --games 600 --max-pieces 300`,
  tournament: `tournament ${LEVEL.join(' ')} --games 200 --max-pieces 300`,
};

async function expectSameEnd(command, where) {
  const [cwd, undisturbed] = [scratch(), scratch()];
  const whole = await json(undisturbed, `${command} --save games`);
  for (let kills = 0; kills < 10; kills++) {
    const before = kills === 0 ? 0 : gamesStored(cwd);
    const run = start(cwd, `${kills === 0 ? `${command} --save games` : 'resume'} ${where}`);
    await until(() => expect(gamesStored(cwd)).toBeGreaterThan(before));
    run.child.kill('SIGKILL');
    await run.ended;
  }
  expect(gamesStored(cwd)).toBeLessThan(whole.games);
  expect(untimed(await json(cwd, `resume ${where}`))).toEqual(untimed(whole));
  const savedIn = (folder) =>
    readdirSync(join(folder, 'games'))
      .filter((name) => name.endsWith('.json'))
      .map((name) => readFileSync(join(folder, 'games', name), 'utf8'));
  expect(savedIn(cwd)).toEqual(savedIn(undisturbed));
}

test.each(Object.keys(COMMANDS))('a %s that is killed ten times ends as an undisturbed one', LONG, (kind) =>
  expectSameEnd(COMMANDS[kind], '--threads 1'),
);

describeWith(['redis-server'], 'through two workers', (program) => {
  test.each(Object.keys(COMMANDS))('a %s that is killed ten times ends as an undisturbed one', LONG, async (kind) => {
    const { url } = await startRedis(program);
    for (const _ of [1, 2]) start(scratch(), `worker --redis ${url} --threads 1`);
    await expectSameEnd(COMMANDS[kind], `--redis ${url}`);
  });

  test('only a worker that has the same bot referees it', LONG, async () => {
    const { url } = await startRedis(program);
    const [cwd, same, other] = [withBot(), withBot(), withBot()];
    appendFileSync(join(other, 'bot.sh'), '# This is another version.\n');
    for (const folder of [same, other]) start(folder, `worker --redis ${url} --threads 1 --bot ./bot.sh`);
    const command = `match bot:./bot.sh ${LEVEL[0]} --games 6 --think 0 --max-pieces 60`;
    expect(untimed(await json(cwd, `${command} --redis ${url}`))).toEqual(untimed(await json(withBot(), command)));
    expect([cwd, same, other].map((folder) => existsSync(join(folder, 'pids')))).toEqual([false, true, false]);
  });
});
