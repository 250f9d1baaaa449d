// Every part of the product serves a problem that the source has never heard of.
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { describePage } from '../../support/browser.js';
import { cli, findings, json, progressOf, query, scratch, start, until } from '../../support/cli.js';
import { LONG } from '../../support/long.js';

const TUNE = 'tune --objective hill --particles 8 --iterations 6 --schedule ordered';
const toy = (env) => ({ nodeFlags: ['--import', resolve('test/support/toy-problem.js')], env });

test('a toy problem is searched, refined, killed, resumed and listed', LONG, async () => {
  const [cwd, whole] = [scratch(), await json(scratch(), TUNE, toy())];
  expect(whole.best).toMatchObject({ weights: { x: expect.closeTo(3, 0), y: expect.closeTo(-2, 0) } });
  expect([whole.best.provenance.foundBy, whole.figure.mean]).toEqual(['finals', expect.closeTo(100, -0.5)]);

  const run = start(cwd, TUNE, toy({ TOY_MS: '50' }));
  await until(() => expect(query(cwd, "SELECT finals ->> 'stage' FROM runs")).toEqual(['refine']));
  run.child.kill('SIGKILL');
  await run.ended;
  expect(progressOf(cwd).phase).toBe('finals');
  const resumed = await json(cwd, 'resume', toy());
  expect([findings(resumed), resumed.gamesPlayed]).toEqual([findings(whole), whole.gamesPlayed]);

  expect((await cli(cwd, 'runs', toy())).stdout).toMatch(/run-1 +finished .* metres \([\d.]+ to [\d.]+\)/);
  expect((await cli(cwd, 'runs run-1', toy())).stdout).toMatch(
    /^Best weights: x=.*\nIt is about [\d.]+ metres .*Height/s,
  );
  expect((await json(cwd, 'export', toy())).best).toEqual(resumed.best);
  expect(await json(cwd, 'prune', toy())).toMatchObject({ removed: 0 });
  expect((await cli(cwd, 'play --weights run-1', toy())).stderr).toMatch(/^error: .*did not tune weights for our game/);
});

describePage('the page', (open) => {
  test('shows a toy problem in its own terms', LONG, async () => {
    const cwd = scratch();
    await json(cwd, TUNE, toy());
    const { page, see } = await open('', { cwd, server: toy() });
    await page.getByRole('link', { name: 'run-1' }).click();
    await see('Mean height, on fresh seeds');
    await see('20,000 looks');
    expect([await page.locator('.chart canvas').count(), await page.getByText('How it dies').count()]).toEqual([2, 0]);
    expect(await page.locator('main').textContent()).not.toMatch(/lines|pieces|undefined|NaN/);
  });
});
