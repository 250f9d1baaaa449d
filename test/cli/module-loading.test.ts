// A feature module may do whatever a module does under Node, and may go wrong in any way.
import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { loadWeights } from '../../src/tuner/index.js';
import { loadFeatureModule } from '../../src/tuner/weights/modules/load.js';
import { cli, json, scratch, start, until } from '../support/cli.js';
import { LONG } from '../support/long.js';
import { describeWith } from '../support/programs.js';

const PLAYER = '--weights holes=3,edge=1 --height 6 --preview 0 --feature-module mine.js';
const SCALED = 'export const edge = ({ heights }) => scale * heights[0];';

function project(files, cwd = scratch()) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return cwd;
}

const fingerprintIn = (cwd, file = 'mine.js') =>
  loadWeights('edge=1', { featureModule: join(cwd, file) }).featureModule;

/** On threads, which load the module for themselves. */
async function expectScaleOf2(cwd) {
  const plain = project({ 'mine.js': `const scale = 2; ${SCALED}` });
  const [found, expected] = await Promise.all([cwd, plain].map((one) => json(one, `evaluate --games 5 ${PLAYER}`)));
  expect(found.pieces).toBe(expected.pieces);
}

test('each file has its own import.meta and __dirname, also through a link', LONG, async () => {
  const cwd = project({
    'real/mine.js': `import { a } from './lib/a.js'; import b from './lib/b.cjs'; import { readFileSync } from 'node:fs';
      const __dirname = import.meta.dirname;
      const scale = a * b * Number(readFileSync(__dirname + '/n.txt')); ${SCALED}`,
    'real/n.txt': '0.5',
    'real/lib/a.js':
      "import fs from 'node:fs'; export const a = Number(fs.readFileSync(new URL('n.txt', import.meta.url)));",
    'real/lib/b.cjs': "module.exports = Number(require('fs').readFileSync(__dirname + '/n.txt'));",
    'real/lib/n.txt': '2',
  });
  symlinkSync(join(cwd, 'real/mine.js'), join(cwd, 'mine.js'));
  await expectScaleOf2(cwd);
});

test('TypeScript, JSON, imports without endings, and packages of both kinds load', LONG, () =>
  expectScaleOf2(
    project({
      'mine.js': `import { a } from './a'; import b from './b.json'; import c from 'c'; import { d } from 'd';
        const scale = a * b.n * c * d; ${SCALED}`,
      'a.ts': 'export const a: number = 4;',
      'b.json': '{"n": 0.25}',
      'node_modules/c/index.js': "module.exports = require(['./', 'one'].join(''));",
      'node_modules/c/one.js': 'module.exports = 1;',
      'node_modules/d/package.json': '{"type": "module", "exports": {"import": "./d.js"}}',
      'node_modules/d/d.js': 'export const d = 2;',
    }),
  ),
);

test.each(['table.cjs', 'table.json'])('%s, loaded by createRequire, is in the fingerprint', (file) => {
  const tableOf = (unseen) => ({ [file]: `${file.endsWith('json') ? '' : 'module.exports = '}[2, ${unseen}]` });
  const cwd = project({
    'mine.js': `import { createRequire } from 'node:module'; const [scale] = createRequire(import.meta.url)('./${file}'); ${SCALED}`,
    ...tableOf(1),
  });
  const [first, again, edited] = [1, 1, 2].map((unseen) => fingerprintIn(project(tableOf(unseen), cwd)));
  expect([first === again, first === edited]).toEqual([true, false]);
});

test('a module has the fingerprint that an earlier release gave it, so that its runs resume', () => {
  const cwd = project({
    'mine.js': `import { scale } from './scale.js'; ${SCALED}`,
    'scale.js': 'export const scale = 2;',
  });
  expect(fingerprintIn(cwd)).toBe('97eb34d969a0fd7a');
});

test.each(['play', 'evaluate --games 2'])(
  'in %s, what it prints goes to stderr, and its timer ends',
  async (command) => {
    const cwd = project({
      'mine.js': `console.log('loading'); setInterval(() => process.stdout.write('tick'), 5);
      let said; export const edge = ({ height }) => { if (height === 6) said ??= console.log('playing') ?? 1; return 0; };`,
    });
    const { code, stdout, stderr } = await cli(cwd, `${command} ${PLAYER} --json`);
    expect([code, JSON.parse(stdout).pieces > 0, stderr]).toEqual([
      0,
      true,
      expect.stringMatching(/loading.*playing/s),
    ]);
  },
);

test.for([
  ['play --weights holes=3,edge=1 --height 6', 'board.heights[9] > 2 && board.height === 6', 'SIGINT'],
  ['play --weights holes=3,edge=1', 'true', 'SIGTERM'],
  ['tune --height 6 --threads 1', 'board.height === 6', 'SIGINT'],
])('in %s, a feature that loops while %s is named, and %s works', LONG, async ([command, condition, signal]) => {
  const cwd = project({
    'mine.js': `export const fine = () => 0, edge = (board) => { while (${condition}); return 0; };`,
  });
  const run = start(cwd, `${command} --feature-module mine.js`);
  await until(() => expect(run.output.stderr).toMatch(/The feature edge has not returned after 3 seconds/));
  run.child.kill(signal);
  const ended = await run.ended;
  expect(ended.signal ?? ended.code).toBeOneOf([signal, 130]);
});

test('a table of 600 MB is no trouble', LONG, () =>
  expectScaleOf2(
    project({
      'mine.js': `const table = Array.from({ length: 75 }, () => new Array(1e6).fill(0.5));
        export const edge = ({ heights }) => 4 * table[heights[1]][0] * heights[0];`,
    }),
  ),
);

describeWith(['cc'], 'with a C compiler', (cc) => {
  test('a feature named count compiles in a header', async () => {
    const cwd = project({
      'mine.js': 'export const count = () => 1;',
      'main.c':
        '#include <stdio.h>\n#include "w.h"\nint main() { printf("%d %g", TETRIS_WEIGHT_COUNT, TETRIS_WEIGHTS[1]); }',
    });
    await json(cwd, 'export --weights holes=2,count=1 --feature-module mine.js --out w.h');
    execFileSync(cc, ['-Werror', 'main.c', '-o', 'main'], { cwd });
    expect(`${execFileSync('./main', { cwd })}`).toBe('2 5000');
  });

  test.runIf(process.platform === 'linux')('a native addon works', LONG, async () => {
    const cwd = project({
      'mine.js': `const { scale } = require('./scale.node'); ${SCALED}`,
      'scale.c': `int napi_create_int32(void *, int, void **), napi_set_named_property(void *, void *, const char *, void *);
        void *napi_register_module_v1(void *env, void *exports) {
          void *two; napi_create_int32(env, 2, &two); napi_set_named_property(env, exports, "scale", two); return exports;
        }`,
    });
    execFileSync(cc, ['-shared', '-fPIC', 'scale.c', '-o', 'scale.node'], { cwd });
    await expectScaleOf2(cwd);
  });
});

describeWith(['python3'], 'with Python', (python) => {
  test('an export is a module', async () => {
    const cwd = scratch();
    const { best } = await json(cwd, 'export --weights tuned-score --out w.py');
    const script = 'import json, w; print(json.dumps([w.WEIGHTS, w.RULES]))';
    expect(JSON.parse(`${execFileSync(python, ['-c', script], { cwd })}`)).toEqual([best.weights, best.rules]);
  });
});

const COMPILED_PACKAGE = {
  'node_modules/two/index.js': 'exports.__esModule = true; exports.default = 5; exports.two = 2;',
};
const DOUBLING =
  'const doubled = (_: unknown, key: string, { value }: PropertyDescriptor) => ({ value: () => 2 * value() });';

test.each([
  ["Node's default import of CommonJS", 'mine.js', "import all from 'two'; const scale = all.two;", COMPILED_PACKAGE],
  ["tsc's default import of CommonJS", 'mine.ts', "import five from 'two'; const scale = five - 3;", COMPILED_PACKAGE],
  ['a default import of its own', 'mine.mjs', "import scale from './two.mjs';", { 'two.mjs': 'export default 2;' }],
  [
    'a decorator',
    'mine.ts',
    'const two = (_: unknown) => () => 2; class A { @two static one() { return 1; } } const scale = A.one();',
    {},
  ],
  [
    'a decorator under its tsconfig.json',
    'mine.ts',
    `${DOUBLING} class A { @doubled static one() { return 1; } } const scale = A.one();`,
    {
      'tsconfig.json': '{ "extends": "./base.json" }',
      'base.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
    },
  ],
])('a module may have %s', (_, name, text, files) => {
  const cwd = project({ ...files, [name]: `${text} ${SCALED}` });
  expect(loadFeatureModule(join(cwd, name)).features.edge({ heights: [3] })).toBe(6);
});

test("a last digit that differs, as a power's does between releases of Node, is the same module", () => {
  const cwd = project({ 'mine.js': `const scale = globalThis.power; ${SCALED}` });
  const fingerprints = [1.1, 1.1 + Number.EPSILON, 1.2].map((power) => {
    vi.stubGlobal('power', power);
    return fingerprintIn(cwd);
  });
  expect(fingerprints.map((one) => one === fingerprints[0])).toEqual([true, true, false]);
});
