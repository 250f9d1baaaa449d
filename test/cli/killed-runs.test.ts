// An ordered run of any kind that is killed again and again ends as an undisturbed one.

import { expect, test } from 'vitest';
import { kebabCase } from '../../src/tuner/input/names.js';
import { json, progressOf, scratch, start, until } from '../support/cli.js';
import { KINDS } from '../support/kinds.js';
import { LONG } from '../support/long.js';
import { describeWith } from '../support/programs.js';
import { startRedis } from '../support/redis.js';

/** A round of this run for score has several stored totals. */
const LARGER = { score: { maxLines: 2, features: 'holes', finalsBudget: 200_000 }, bot: { evaluations: 18 } };
const flagsOf = (options) => Object.entries(options).flatMap(([key, value]) => [`--${kebabCase(key)}`, `${value}`]);
const outcomeIn = ({ best: { provenance: _, ...best }, finals, evaluations }) => ({ best, finals, evaluations });

async function expectSameEnd(kind, redis) {
  const options = { ...KINDS[kind](), ...LARGER[kind] };
  const [cwd, where] = [scratch(), redis ? ['--redis', redis] : []];
  const { command, bot, params, think } = options;
  if (redis) start(cwd, ['worker', ...where, ...flagsOf(JSON.parse(JSON.stringify({ command, bot, params, think })))]);
  const whole = await json(scratch(), ['tune', ...flagsOf(options)]);
  for (const [leg, share] of [0.2, 0.6, 0.85].entries()) {
    const run = start(cwd, [...(leg === 0 ? ['tune', ...flagsOf(options)] : ['resume']), ...where]);
    await until(() => expect(progressOf(cwd).gamesPlayed).toBeGreaterThan(share * whole.gamesPlayed));
    run.child.kill('SIGKILL');
    await run.ended;
  }
  expect(outcomeIn(await json(cwd, ['resume', ...where]))).toEqual(outcomeIn(whole));
}

test.each(Object.keys(KINDS))('%s, on this machine', LONG, (kind) => expectSameEnd(kind));

describeWith(['redis-server'], 'through Redis', (program) => {
  test.each(Object.keys(KINDS))('%s', LONG, async (kind) => expectSameEnd(kind, (await startRedis(program)).url));
});
