// Our own AI for versus, as its users meet it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { BeamGame } from '../../src/ai/beam/game.js';
import { loadWeights } from '../../src/tuner/index.js';
import { describePage } from '../support/browser.js';
import { CLI, cli, expectRefusal, findings, json, progressOf, scratch, start, until } from '../support/cli.js';
import { LONG } from '../support/long.js';
import { describeWith } from '../support/programs.js';
import { startRedis } from '../support/redis.js';

const FEW = '--features holes,shafts,rowsOver10,attack,rowTransitions --search-width 1 --max-pieces 40';
const tuneFor = (objective) =>
  `tune --objective ${objective} ${FEW} --particles 10 --iterations 4 --finals-budget 60000 --schedule ordered`;

test('the preset attacks, and plays the same game in play, in evaluate and over the protocol', LONG, async () => {
  const [cwd, flags] = [scratch(), '--max-pieces 150 --garbage 0.3'];
  const played = await json(cwd, `play tuned-attack --search-width 20 ${flags} --trace moves.jsonl`);
  expect(played).toMatchObject({ game: 'guideline', pieces: 150, lost: false, searchWidth: 20 });
  expect(played.attackPerPiece).toBeGreaterThan(0.6);
  expect(readFileSync(join(cwd, 'moves.jsonl'), 'utf8')).toMatch(/"piece":"T".*"spin":"full","cleared":2/);

  const bot = `bot:"${process.execPath}" "${CLI}" bot --weights tuned-attack --search-width 20`;
  const words = `evaluate --weights tuned-attack --search-width 20 --games 1 --think 0 ${flags} --against`.split(' ');
  const { attackPerPiece, against } = await json(cwd, [...words, bot]);
  expect([attackPerPiece, against.attackPerPiece]).toEqual([played.attackPerPiece, played.attackPerPiece]);
});

test('a file carries its width, and the flag wins over it', LONG, async () => {
  const cwd = scratch();
  await json(cwd, 'export --weights tuned-attack --search-width 3');
  expect(await json(cwd, 'play --max-pieces 5')).toMatchObject({
    searchWidth: 3,
    weights: loadWeights('tuned-attack').weights,
  });
  expect(await json(cwd, 'play --max-pieces 5 --search-width 7')).toMatchObject({ searchWidth: 7 });
  const { wins, players } = await json(cwd, 'match tuned-attack data/weights.json --games 2 --search-width 3');
  expect([wins, players[0].attackPerPiece]).toEqual([1, players[1].attackPerPiece]);
  expect((await cli(cwd, 'export --weights tuned-attack --format c --out -')).stdout).toMatch(
    /guideline game.*_FOUR_WIDE_ROWS/s,
  );
});

test.each([
  ['{"game": "guideline", "weights": {"holes": 2, "shafts": 1}}', 'play'],
  ['Game: Guideline\nmaximize: yes\nWeights:\n  Holes: -2\n  shafts: "-1"', 'play'],
  ['{"holes": 2, "shafts": 1, "four_wide_rows": 0}', 'play --game guideline'],
])('%j is read', async (content, command) => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'mine.txt'), content);
  const { weights, searchWidth } = await json(cwd, `${command} --weights mine.txt --max-pieces 1`);
  expect({ weights, searchWidth }).toMatchObject({
    weights: { holes: 10_000, shafts: 5000 },
    searchWidth: expect.any(Number),
  });
});

test.each([
  ['life --weights tuned-attack', /only the guideline game/],
  ['evaluate --game drop --weights tuned-attack', /only the guideline game/],
  ['tune --objective lines --start tuned-attack', /only the guideline game/],
  ['tune --game guideline --start tuned', /for straight drops/],
  ['tune --game guideline --objective score', /attack or wins/],
  ['tune --game guideline --height 10', /--height means nothing in the guideline game/],
  ['tune --game guideline --features holes,atack', /"atack".*"attack"/],
  ['tune --objective wins --no-finals', /played in the finals/],
  ['export --weights {"attack":-1,"wastedT":1}', /say so with "game": "guideline"/],
  ['tune --garbage 0.5', /add --game guideline/],
  ['play tuned --search-width 5', /add --game guideline/],
  ['play tuned-attack --max-lines 5', /--max-lines means nothing/],
  ['match tuned-attack tuned --search-width 0', /--search-width must be at least 1/],
  ['match attack=-1,wastedT=1,comboStpes=1 tuned', /"comboStpes".*"comboSteps"/],
  ['bot --weights tuned-attack --no-hold', /always use the hold/],
])('%s is refused', LONG, (command, why) => expectRefusal(scratch(), command, why));

test.each(['attack', 'wins', 'wins --timed --garbage 0.2', 'wins --start holes=1,attack=2,rowsOver10=-2'])(
  'a run for %s beats a poor start, and ends the same if it is killed in its finals',
  LONG,
  async (objective) => {
    const [cwd, command] = [scratch(), `${tuneFor(objective)} --start holes=1,attack=1,rowsOver10=-1`];
    const whole = await json(scratch(), command);
    expect(whole.best).toMatchObject({ game: 'guideline', versusStart: { verdict: 'better' } });

    const run = start(cwd, `${command} --threads 1`);
    await until(() => expect(progressOf(cwd).gamesPlayed).toBeGreaterThan(whole.gamesPlayed / 3));
    run.child.kill('SIGKILL');
    await run.ended;
    expect(findings(await json(cwd, 'resume'))).toEqual(findings(whole));
    await json(cwd, 'export');
    expect((await json(cwd, 'play --max-pieces 5')).weights).toEqual(whole.best.weights);
    expect(findings(await json(cwd, whole.best.provenance.command.replace('tetris-tuner ', '')))).toEqual(
      findings(whole),
    );
  },
);

test.each(['attack', 'wins'])(
  'the finals for %s count each game, as the plan of a time limit needs',
  LONG,
  async (objective) => {
    const { gamesPlayed, evaluations, finals } = await json(scratch(), tuneFor(objective));
    // The rest are the few that find duplicates among the entrants.
    const share = finals.games / (gamesPlayed - evaluations);
    expect(share).toBeGreaterThan(0.5);
    expect(share).toBeLessThanOrEqual(1);
  },
);

describeWith(['redis-server'], 'a cluster', (program) => {
  test.each(['wins', 'wins --rules tetrio'])('gives the same answer for %s', LONG, async (objective) => {
    const { url } = await startRedis(program);
    start(scratch(), `worker --redis ${url}`);
    const remote = await json(scratch(), `${tuneFor(objective)} --redis ${url}`);
    expect(findings(remote)).toEqual(findings(await json(scratch(), tuneFor(objective))));
  });
});

describePage('in a browser', (open) => {
  test('the kernel plays the same duel, and the page shows a run', LONG, async () => {
    const cwd = scratch();
    await json(cwd, tuneFor('attack'));
    const { page, see } = await open('#/runs/1', { cwd });
    await see(/^0\.\d+ attack a piece$/);

    const contents = `export * from './src/ai/beam/game.ts'; export * from './src/ai/kernel/beam-kernel.ts';`;
    const bundle = buildSync({ stdin: { contents, resolveDir: '.' }, bundle: true, globalName: 'ai', write: false });
    const { weights } = loadWeights('tuned-attack');
    const spec = { seeds: ['a', 'b'], players: [5, 10].map((searchWidth) => ({ weights, searchWidth })) };
    const game = new BeamGame(spec);
    while (!game.over) game.advance();
    const script = `const game = new ai.BeamGame(${JSON.stringify(spec)}); while (!game.over) game.advance();`;
    const there = await page.evaluate(`${bundle.outputFiles[0].text} ${script} [ai.fastestBeam().name, game.result]`);
    expect(there).toEqual(['kernel', game.result]);
  });
});
