import { expect, test } from 'vitest';
import { describeEarlyStop } from '../../src/cli/describe.js';
import { cli, expectRefusal, json, scratch, start, until } from '../support/cli.js';
import { LONG } from '../support/long.js';

const WITHOUT_KERNEL = { nodeFlags: ['--import', 'data:text/javascript,delete globalThis.WebAssembly'] };

test('life shows a death, the life and a verdict', LONG, async () => {
  const { stdout } = await cli(scratch(), 'life --weights dt10 --against hidamari --height 7');
  expect(stdout).toMatch(/^A typical death: \d+ pieces .* no [IOTSZJL] fits.\n\n( +[#.]{10}[ →]+[#.]{10}\n){7}\n/);
  expect(stdout).toMatch(/10×7, uniform.*Life +\d+ lines \(95% interval \d+ to \d+\).*Verdict +better: \d/s);
});

test('without a verdict, the next command asks the same question more precisely', LONG, async () => {
  const { stdout } = await cli(scratch(), 'life --weights holes=1 --against holes=2 --height 6');
  expect(stdout).toMatch(/unclear.*life --weights holes=1 --against holes=2 --height 6 --precision 0.1\n$/s);
});

test('when the time finds no death, there is a lower bound', LONG, async () => {
  const command = 'life --weights dt20 --preview 1 --max-time 0.1';
  expect(await json(scratch(), command, WITHOUT_KERNEL)).toMatchObject({
    stopReason: 'time',
    interval: [expect.any(Number), null],
    death: null,
  });
  expect((await cli(scratch(), command, WITHOUT_KERNEL)).stdout).toMatch(/at least .* lower bound.*time ran out/s);
});

test('Ctrl-C prints the estimate so far', async () => {
  const run = start(scratch(), 'life --weights dt10 --precision 0.001');
  await until(() => expect(run.output.stderr).toMatch(/pieces\/s.*95% interval/));
  run.child.kill('SIGINT');
  expect(await run.ended).toMatchObject({ code: 130, stdout: expect.stringMatching(/Life +[\d,]+ lines.*Stopped/s) });
});

test.each([
  ['life --precision 20', /--precision must be a share of the mean.*0.2 for ±20%/],
  ['life --max-time 0', /max-time must be above 0/],
  ['life --watch', /needs a terminal/],
])('%j is refused', (command, message) => expectRefusal(scratch(), command, message));

test('evaluate points to life when few games end, and extrapolates by it', LONG, async () => {
  const cwd = scratch();
  expect((await cli(cwd, 'evaluate --weights dt10 --against bcts --games 5 --max-lines 50')).stdout).toMatch(
    /Few games ended.*Next: .* life --weights dt10 --against bcts\n$/s,
  );
  const [{ extrapolated }, { meanLines, interval }] = await Promise.all([
    json(cwd, 'evaluate --weights dt10 --height 7 --games 5 --max-lines 10 --extrapolate'),
    json(cwd, 'life --weights dt10 --height 7'),
  ]);
  expect(extrapolated).toMatchObject({ meanLines, interval });
});

test('when the time runs out, it says truly whether the precision was reached', () => {
  const life = { stopReason: 'time', meanLines: 100, interval: [96, 104] };
  const vague = { meanLines: 100, interval: [70, 150] };
  expect(describeEarlyStop(life, 0.2)).toContain('as narrow as was asked');
  expect(describeEarlyStop(life, 0.02)).toContain('before the wanted precision');
  expect(describeEarlyStop({ ...life, against: vague }, 0.2)).toContain('before the wanted precision');
});
