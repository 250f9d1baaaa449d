// What a small run tells a new user, and what happens when they do as it says.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadWeights, measureLife, tune } from '../../src/tuner/index.js';
import { cli, json, query, scratch } from '../support/cli.js';
import { LONG } from '../support/long.js';
import { sharedThreads } from '../support/tuning.js';

const { evaluator, environment } = sharedThreads();
const LOW = { height: 6, preview: 0, particles: 10, iterations: 5, schedule: 'ordered' };
const TOO_SMALL =
  'tune --height 6 --preview 0 --particles 6 --iterations 3 --features bumpiness,holes --finals-budget 20k';
const nextIn = (stdout) => /^Next: node \S+ (.*)$/m.exec(stdout)[1];

test('the summary is three lines, and a small run ends with a command that takes it further', async () => {
  expect((await cli(scratch(), TOO_SMALL)).stdout).toMatch(
    /^Best weights: bumpiness=\S+\nTheir life is not measured. This run was too small to choose well.\nNext: .* resume run-1 --finals-budget \d+\n$/,
  );
});

test('the command that a small run ends with gives a measured answer', LONG, async () => {
  const cwd = scratch();
  const { stdout } = await cli(cwd, TOO_SMALL);
  const further = await cli(cwd, `${nextIn(stdout)} --details`);
  expect(further.stdout).toMatch(
    /^Best weights: .*\nA game lasts about [^\n]*\).\n.*Fitness.*Work.*sorted by the 95% lower bound/s,
  );
  expect(nextIn(further.stdout)).toBe('export run-1');
});

test('a budget that cannot support a life gives a bound, which holds', async () => {
  const { best, finals } = await tune({ start: 'tuned', particles: 4, iterations: 2, maxLines: 100 }, environment());
  const { weights, rules } = loadWeights('tuned');
  expect(best).toMatchObject({ weights, rules, life: { interval: [best.life.meanLines, null], doubt: 'few climbs' } });
  expect(best).toMatchObject({ versusStart: { verdict: 'unclear' }, provenance: { foundBy: 'start' } });
  // The life of the preset, from docs/measurements.md.
  for (const lines of [best.life.meanLines, ...finals.ranking.map(({ figure }) => figure.mean)])
    expect(lines).toBeLessThan(4.7e9);
});

test('a start gives the run its features and rules, and is beaten by a ratio that life confirms', LONG, async () => {
  const cwd = scratch();
  const start = { weights: { holes: 1, bumpiness: 3, maxHeight: 1 }, rules: { height: 7, preview: 0, hold: true } };
  writeFileSync(join(cwd, 'mine.json'), JSON.stringify(start));
  const { stdout } = await cli(
    cwd,
    'tune --start mine.json --no-hold --particles 10 --iterations 5 --finals-budget 800k --schedule ordered',
  );
  expect(stdout).toMatch(/The verdict is better: [\d.]+ times as long as yours \(95% interval [\d.]+ to [\d.]+\)/);
  const { best } = await json(cwd, 'export');
  expect([Object.keys(best.weights).sort(), best.rules]).toEqual([
    Object.keys(start.weights).sort(),
    { height: 7, preview: 0, randomizer: 'bag' },
  ]);
  const { comparison } = await measureLife(
    { weights: best.weights, against: start.weights, ...best.rules },
    { evaluator },
  );
  const [low, high] = best.versusStart.interval;
  expect([best.versusStart.verdict, comparison.ratio > low, comparison.ratio < high]).toEqual(['better', true, true]);
  expect(loadWeights(join(cwd, 'data/weights.json')).weights).toEqual(best.weights);
});

test('a start competes whole against other features, and one with a scoring is tuned for score', async () => {
  const { best } = await tune({ ...LOW, start: 'dt10', features: 'holes', finalsBudget: 300_000 }, environment());
  expect(best).toMatchObject({ weights: loadWeights('dt10').weights, rules: { height: 6, randomizer: 'uniform' } });
  const scored = await tune({ ...LOW, start: 'tuned-score', maxLines: 4, finals: false }, environment());
  expect(scored).toMatchObject({ objective: 'score', best: { versusStart: { verdict: 'unclear' } } });
});

test(
  'a start finds its feature module, and a feature that never varies is reported and weighs nothing',
  LONG,
  async () => {
    const cwd = scratch();
    writeFileSync(join(cwd, 'mine.js'), 'export const flat = () => 1;');
    const first = await cli(
      cwd,
      'tune --start height=1,holes=2,flat=9 --feature-module mine.js --height 6 --particles 1 --iterations 1 --no-finals',
    );
    expect(first.stdout).toContain('(yours; flat made no difference to any move): height=5000,holes=10000,flat=0');
    await json(cwd, 'export');
    const second = await cli(cwd, 'tune --start data/weights.json --particles 2 --iterations 1 --finals-budget 5k');
    expect(second.stderr).toMatch(/Taking the feature module .*mine.js, as run run-1 did/);
    expect(nextIn(second.stdout)).toMatch(/^resume run-2 --finals-budget \d+$/);
  },
);

test(
  'refining plays every round that it planned, also where lives are so short that trials cannot shrink',
  LONG,
  async () => {
    const cwd = scratch();
    await json(
      cwd,
      'tune --height 6 --preview 0 --particles 10 --iterations 5 --finals-budget 800k --schedule ordered',
    );
    const [{ rounds, generations }] = query(cwd, "SELECT finals -> 'refining' FROM runs").map(JSON.parse);
    expect([generations, rounds > 10]).toEqual([rounds, true]);
  },
);

test('a command without --weights says first whose it took, and names a newer run', LONG, async () => {
  const cwd = scratch();
  const firstLine = async (command) => (await cli(cwd, `${command} --height 6 --preview 0`)).stdout.split('\n')[0];
  await tune({ ...LOW, finals: false }, environment(cwd));
  expect(await firstLine('play')).toMatch(/the preset tuned, as nothing has been exported.*--weights run-1$/);
  await json(cwd, 'export');
  expect(await firstLine('evaluate --games 1')).toBe('Taking the weights of data/weights.json, from run run-1.');
  await tune({ ...LOW, finals: false, seed: 2 }, environment(cwd));
  expect(await firstLine('life --precision 1')).toMatch(/from run run-1. The newest run .* --weights run-2$/);
});
