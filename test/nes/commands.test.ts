import { expect, test } from 'vitest';
import { loadWeights, measureNes } from '../../src/tuner/index.js';
import { cli, expectRefusal, findings, json, scratch } from '../support/cli.js';
import { LONG } from '../support/long.js';
import { describeWith } from '../support/programs.js';
import { folderWith, textOf } from '../support/projects.js';
import { startRedis, startWorker } from '../support/redis.js';

const SMALL = '--game nes --plies 1 --max-lines 20 --features holes,steps,burns --budget 60000 --schedule ordered';

test('play traces the first game of evaluate, with inputs no faster than the hands', async () => {
  const [cwd, flags] = [scratch(), '--hz 12 --plies 2 --max-lines 30 --seed 5'];
  const played = await json(cwd, `play ${flags} --trace moves.jsonl`);
  const measured = await json(cwd, `evaluate ${flags} --games 2 --details`);
  expect(played).toMatchObject({ ...measured.results[0], source: 'preset tuned-nes12', capped: true });
  expect(measured).toMatchObject({ lostShare: 0, rules: { level: 18, hz: 12, reaction: 0, maxLines: 30 } });
  expect(Math.min(measured.msPerMove, measured.tetrisShare, measured.scoreInterval[1])).toBeGreaterThan(0);

  const moves = textOf(cwd, 'moves.jsonl')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect([moves.length, moves.at(-1).score]).toEqual([played.pieces, played.score]);
  const taps = moves.filter(({ tuck }) => !tuck).flatMap(({ inputs }) => inputs);
  expect(new Set(taps.map(({ frame }) => frame % 5))).toEqual(new Set([0]));
  expect(new Set(taps.flatMap(({ buttons }) => buttons))).toEqual(new Set(['left', 'right', 'A', 'B']));
});

test('the library measures as evaluate does', async () => {
  const flags = '--hz 12 --plies 2 --max-lines 30 --seed 5 --games 3 --details --against holes=5,steps=1';
  const { source, msPerMove, seconds, ...printed } = await json(scratch(), `evaluate ${flags}`);
  const options = { hz: 12, plies: 2, maxLines: 30, seed: 5, games: 3, details: true, against: 'holes=5,steps=1' };
  expect(await measureNes(options)).toMatchObject(printed);
  await expect(measureNes({ player: 'tuned' })).rejects.toThrow(/needs weights for the NES game/);
  await expect(measureNes({ plies: 6 })).rejects.toThrow(/plies .*5/);
});

test.each([
  [20, 'tuned-nes12'],
  [30, 'tuned-nes'],
])('at %i Hz, the default player is %s', async (hz, preset) => {
  const { weights } = await measureNes({ hz, plies: 1, maxLines: 1, games: 1 });
  expect(weights).toEqual(loadWeights(preset).weights);
});

test('a run is exported with its rules, and can start another', LONG, async () => {
  const cwd = scratch();
  const { best } = await json(cwd, `tune ${SMALL} --hz 15 --level 19`);
  const nes = { level: 19, hz: 15, reaction: 0, maxLines: 20 };
  expect(best).toMatchObject({ game: 'nes', nes });
  await json(cwd, 'export');
  expect(await json(cwd, 'play --plies 1')).toMatchObject({ weights: best.weights, rules: nes });
  expect((await cli(cwd, 'export --format python --out -')).stdout).toContain('for the NES game');
  const again = await json(cwd, 'tune --start run-1 --plies 1 --budget 60000');
  expect(again.best).toMatchObject({ nes, versusStart: expect.anything() });
  expect(
    (await json(cwd, 'evaluate run-1 --against holes=-1,steps=1 --no-maximize --plies 1')).comparison.verdict,
  ).toBe('better');
});

test('a target ends the search', async () => {
  const run = await json(scratch(), `tune ${SMALL} --target 10000 --no-finals`);
  expect(run.stopReason).toBe('target');
  expect(run.best.fitness).toBeGreaterThanOrEqual(10_000);
});

test('weights that were exported for another game give way to the preset', async () => {
  const cwd = scratch();
  await json(cwd, 'export --weights lee');
  const { stdout } = await cli(cwd, 'play --game nes --plies 1 --max-lines 4');
  expect(stdout).toMatch(/preset tuned-nes, as nothing has been exported for this\sgame/);
});

test('an experiment varies the hands', LONG, async () => {
  const { settings } = await json(
    scratch(),
    `experiment ${SMALL} --level 29 --vary hz=10,30 --repeats 2 --measure-budget 5000`,
  );
  expect(settings.map(({ label }) => label)).toEqual([expect.stringContaining('30'), expect.stringContaining('10')]);
});

test.each([
  ['evaluate --hz 13', /--hz must be 10, 12, 15, 20 or 30/],
  ['play --level 30', /--level .*29/],
  ['tune --plies 6', /--plies .*5/],
  ['evaluate --reaction 61', /--reaction .*60/],
  ['play --game nes --height 10', /--height means nothing in the NES game/],
  ['tune --game nes --objective lines', /the nes game has no objective lines; give score/],
  ['tune --game nes --hold', /--hold means nothing in the NES game/],
  ['tune --game drop --hz 12', /--hz is for the NES game; add --game nes/],
  ['play --game guideline --hz 12', /--hz means nothing in the guideline game/],
  ['evaluate tuned --game nes', /are for straight drops, and this game needs weights for the NES game/],
  ['tune --game nes --start tuned-attack', /play only the guideline game/],
  ['life --weights tuned-nes', /play only the NES game/],
  ['match tuned-nes tuned-attack', /play only the NES game/],
  ['bot --weights tuned-nes', /play only the NES game/],
  ['play --game nes --weights holes=-5,steps=-1,cliffs=-1', /their negation plays well/],
  ['play --weights bare.json', /features of the NES game; say so with "game": "nes"/],
])('%s is refused', LONG, (command, message) =>
  expectRefusal(folderWith({ 'bare.json': '{"holes": 5, "cliffs": 1, "deepPits": 3, "burns": 1}' }), command, message),
);

describeWith(['redis-server'], 'a cluster', (program) => {
  test('tunes the NES game as threads do', LONG, async () => {
    const { url } = await startRedis(program);
    await startWorker(url, 2);
    const [there, here] = await Promise.all(
      [` --redis ${url}`, ''].map((flags) => json(scratch(), `tune ${SMALL}${flags}`)),
    );
    expect(findings(there)).toEqual(findings(here));
    expect((await json(scratch(), `evaluate --plies 2 --games 2 --redis ${url}`)).msPerMove).toBeGreaterThan(0);
  });
});
