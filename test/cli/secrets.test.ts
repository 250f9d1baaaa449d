// A config's text and a command's secrets stay in the database, which is private.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withoutSecrets } from '../../src/tuner/input/secrets.js';
import { mockBot } from '../support/bots.js';
import { cli, json, scratch, withDatabase } from '../support/cli.js';
import { LONG } from '../support/long.js';
import { contentsOf, modeOf, PLAY, programProject, tuneProgram } from '../support/projects.js';
import { startUi } from '../support/ui.js';

test.each([
  ['TOKEN=abc ./bot', 'TOKEN=… ./bot'],
  ['cd x && A=\'b c\' my_var="d e" ./bot; env B=x ./bot', 'cd x && A=… my_var=… ./bot; env B=… ./bot'],
  ['./bot --api-key abc --password=def --keys 3 --author me', './bot --api-key … --password=… --keys 3 --author me'],
  ['./bot https://me:pw@host/?access_token=abc', './bot https://…@host/?access_token=…'],
  ["sh -c 'PIN_SECRET=1234 ./bot'", "sh -c 'PIN_SECRET=… ./bot'"],
  [
    'DEPTH=3 SEED={seed} TOKEN=$TOKEN awk -v x={x} -v mode=fast',
    'DEPTH=3 SEED={seed} TOKEN=$TOKEN awk -v x={x} -v mode=fast',
  ],
])('%s is shown as %s', (command, shown) => expect(withoutSecrets(command)).toBe(shown));

test('nothing that a run of a program prints, exports or serves has a secret, and delete erases it', LONG, async () => {
  const cwd = programProject({
    'c.json': '{\n  "token": "in-the-config",\n  "x": 1.0\n}\n',
    'play.sh': PLAY.replace(
      'awk',
      'if [ $(wc -l < games.txt) = 15 ]; then echo $TOKEN >&2; cat "$1" >&2; exit 1; fi\nawk',
    ),
  });
  const outputs = [
    await cli(cwd, tuneProgram('TOKEN=in-the-command ./play.sh {config}', '--evaluations 30 --threads 1')),
  ];
  const commands = ['resume --evaluations 40', 'runs --json', 'runs run-1', 'runs run-1 --json', 'export --json'];
  for (const command of commands) outputs.push(await cli(cwd, command));
  const { api } = await startUi(cwd);
  for (const path of ['runs', 'runs/1']) outputs.push(await (await api(path)).json());
  expect(JSON.stringify(outputs)).toMatch(/TOKEN=….*runs? failed|failed.*TOKEN=…/);
  expect(JSON.stringify(outputs)).not.toContain('in-the-');
  expect(modeOf(cwd, 'data/tuner.db')).toBe('600');
  await json(cwd, 'delete run-1');
  expect(Object.values(contentsOf(join(cwd, 'data'))).join()).not.toContain('in-the-');
});

test('a match names its bots without their secrets, and still tells them apart', LONG, async () => {
  const cwd = scratch();
  const bots = ['first', 'second'].map((token) => `bot:TOKEN=secret-${token} ${mockBot()}`);
  const result = await cli(cwd, ['match', ...bots, ...'--games 2 --think 0 --save games --json'.split(' ')]);
  expect(JSON.stringify([result, contentsOf(join(cwd, 'games'))])).not.toContain('secret-');
  expect(new Set(JSON.parse(result.stdout).players.map(({ name }) => name)).size).toBe(2);
});

test.each([
  [0o644, '600'],
  [0o660, '660'],
])('an older database of mode %o is %s once it is written, and keeps no deleted command', LONG, async (mode, after) => {
  const cwd = withDatabase('ccebe1b/tuner.db');
  chmodSync(join(cwd, 'data/tuner.db'), mode);
  for (const stage of ['swarm', 'final', 'confirm', 'done']) await json(cwd, `delete program-${stage}`);
  expect(modeOf(cwd, 'data/tuner.db')).toBe(after);
  expect(contentsOf(cwd)['data/tuner.db']).not.toMatch(/play\.awk|a noisy hill/);
});
