// Files of parameters, as authors keep them.
// @module-tag property
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fillIn, parseParamFile, readParamFile } from '../../src/tuner/input/param-file.js';
import { streamLineWriter } from '../../src/tuner/jobs/processes/stream-line.js';
import { resolveProgram } from '../../src/tuner/problems/program/settings.js';
import { propertyRuns } from '../support/long.js';
import { folderWith } from '../support/projects.js';

const parsed = (name, text) => parseParamFile({ text }, name);
const valuesIn = ({ numbers }) => Object.fromEntries(numbers.map(({ name, value }) => [name, value]));
const paramsIn = (file, numbers = file.numbers) => JSON.parse(streamLineWriter(file)({ numbers, seed: 1 })).params;

function resolved(name, content, options = {}) {
  const notices = [];
  const params = join(folderWith({ [name]: content }), name);
  const settings = resolveProgram(
    { command: 'ai {config}', params, ...options },
    { onNotice: (one) => notices.push(one) },
  );
  return { ...settings, notices: notices.join('\n') };
}

/** Each has a file's name, the names of its two numbers, and its text for any two. */
const FORMS = [
  ['a.json5', 'w.x w.y', (a, b) => `// "Mine\n{w: {x: ${a}, /* 3 */ 'y': ${b},}, best: Infinity}`],
  ['a.yaml', 'w.x base.y', (a, b) => `w:\n  x: ${a}\n  <<: &base {}\nbase:\n  y: ${b}\n`],
  ['merged.yaml', 'w.x w.y', (a, b) => `w:\n  x: ${a}\n  <<: {y: ${b}}\n`],
  ['a.toml', 'w.0.x rules.y', (a, b) => `date = 2020-01-02\n[[w]]\nx = ${a} # 1\n[rules]\ny = ${b}\n`],
  ['a.ini', 'AI_P1.x AI_P1.y', (a, b) => `; it's (1\n[AI_P1]\nx=${a} ; was 3\nurl = http://a.test/1\ny : ${b}\n`],
  ['a.cfg', 'ai.w.0 ai.w.1', (a, b) => `[ai]\nw = ${a}, ${b}\n`],
  ['.env', 'X Y', (a, b) => `# 1\nexport X=${a}\nY="${b}"\n`],
  ['a.properties', 'ai.x ai.y', (a, b) => `! 1\nai.x ${a}\nai.y=${b}\n`],
  ['record.csv', 'x y', (a, b) => `Weights of May\n\nname,x,y\n"best, so far",${a},"${b}"\n,,\n`],
  ['semicolons.csv', 'x y', (a, b) => `sep=;\nExported on;2024;by me\nx;y\n${a};${b}\n`],
  ['labels.csv', 'x y', (a, b) => `Results, final\nfeature,weight\nx,${a}\n\ny,${b}\n`],
  ['a.tsv', 'x y', (a, b) => `x\t${a}\ny\t${b}\n`],
  ['series.tsv', 'x y', (a, b) => `\t0\nx\t${a}\ny\t${b}\n`],
  ['numpy.csv', 'x y', (a, b) => `# x,y\n${a},${b}\n`],
  ['pandas.csv', '0 1', (a, b) => `,0,1\n0,${a},${b}\n`],
  ['series.csv', '0 1', (a, b) => `,0\n0,${a}\n1,${b}\n`],
  ['column.csv', '0 1', (a, b) => `weights\n${a}\n${b}\n`],
  ['lines.txt', '0 1', (a, b) => `Generation: 12\n${a}\n${b}`],
  ['row.txt', '0 1', (a, b) => `# 1, 2\n  ${a}   ${b}\n`],
  ['commas.txt', '0 1', (a, b) => `${a}, ${b}\n`],
  ['printed.txt', '0 1', (a, b) => `[ ${a}\n  ${b}]\n`],
  ['array.txt', '0 1', (a, b) => `array([${a}, ${b}])\n`],
  ['pairs.txt', 'x y', (a, b) => `x = ${a}\ny = ${b}\n`],
  [
    'a.py',
    'W.0 W.1',
    (a, b) =>
      `import numpy as np\nW = np.array([\n  ${a},  # 1\n  ${b},\n], dtype=float)\n\ndef f(row):\n    n = 0\n    for i in range(10):\n        n += row[i:2] // 2\n    best = -1\n    best = max(n, 5)\n    return n\n`,
  ],
  [
    'a.js',
    'w.x w.y',
    (a, b) =>
      `export const w = Object.freeze({ x: ${a}, y: ${b} });\nconst s = \`(\${w.x}\`;\nf(w.x > 1 ? y : 0, (z) => 2);\n`,
  ],
  ['a.ts', 'w.0 w.1', (a, b) => `const w: readonly number[] = [${a}, ${b}] as const;\nlet first = w[0];\n`],
  [
    'a.h',
    'w.0 w.1',
    (a, b) => `#pragma once\nstruct F { int bits : 3; };\nstatic const float w[2] = { ${a}f, ${b}f };\n`,
  ],
  [
    'a.cpp',
    'result.x result.clear.2',
    (a, b) =>
      `constexpr W best()\n{\n  W result;\n  result.x = ${a};\n  result.clear[2] = ${b};\n  for (int i = 0; i < 4; ++i) { sum -= 1; }\n  return result;\n}\n`,
  ],
  [
    'a.rs',
    'default.x fast.x',
    (a, b) =>
      `struct W { x: f32 }\nimpl Default for W {\n  fn default() -> Self { W { x: ${a} } }\n}\nimpl W {\n  fn fast() -> Self { W { x: ${b}_f32 } }\n  fn f(&self) { let mut n = 0; 'rows: loop { break 'rows; } n += match p { T => 5, _ => 0 }; }\n}\n`,
  ],
  [
    'A.java',
    'w.0 w.1',
    (a, b) =>
      `class A {\n  double[] w = new double[] {${a}d, ${b}};\n  int[] rows = new int[20];\n  void set(double[] w) { this.w = w; }\n}\n`,
  ],
  [
    'B.java',
    'x y',
    (a, b) =>
      `package ai;\nimport java.io.Serializable;\npublic class B implements Serializable {\n  double x = ${a};\n  double y = ${b};\n}\n`,
  ],
  [
    'b.h',
    'x y',
    (a, b) => `#pragma once\nnamespace ai {\nstruct Move;\nstruct W {\n  double x = ${a};\n  double y = ${b};\n};\n}\n`,
  ],
  ['b.ts', 'w.x w.y', (a, b) => `class A {\n  #w = {\n    x: ${a},\n    y: ${b},\n  };\n}\n`],
  ['a.lua', 'w.x w.y', (a, b) => `-- z = 1 (\nlocal w = { x = ${a}, y = ${b} }\n`],
];

const SAVED = {
  'as it is': (text) => Buffer.from(text),
  'with a mark and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'with CR': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'in UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf-16le').swap16(),
};

describe.each(FORMS)('%s', (name, names, textFor) => {
  const [first, second] = names.split(' ');

  test.each(Object.entries(SAVED))('is read %s, and comes back with only its numbers changed', (_, save) => {
    const file = readParamFile(join(folderWith({ [name]: save(textFor('-0.5', '2.5e-1')) }), name));
    expect(valuesIn(file)).toEqual({ [first]: -0.5, [second]: 0.25 });
    const changed = [
      { name: second, value: -3, whole: false },
      { name: first, value: 1e-7, whole: false },
    ];
    expect(fillIn(file, changed)).toEqual(save(textFor('0.0000001', '-3.0')));
  });

  test('reads back whatever is written into it', () => {
    const file = parsed(name, textFor('-0.5', '0.25'));
    const value = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((one) => one + 0);
    fc.assert(
      fc.property(value, value, (a, b) => {
        const numbers = file.numbers.map((one, at) => ({ ...one, value: [a, b][at] }));
        expect(valuesIn(parsed(name, `${fillIn(file, numbers)}`))).toEqual({ [first]: a, [second]: b });
      }),
      { numRuns: propertyRuns(10, 300) },
    );
  });
});

test('a comment in any old encoding comes back byte for byte', () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.integer({ min: 0x80, max: 0xff }), fc.constant(0x61))), (comment) => {
      const saved = (x) => Buffer.concat([`; é\n;`, comment, `\nx = ${x} ;`, comment].map((part) => Buffer.from(part)));
      const file = JSON.parse(JSON.stringify(readParamFile(join(folderWith({ 'a.ini': saved('0.5') }), 'a.ini'))));
      expect(fillIn(file, [{ name: 'x', value: -1.25, whole: false }])).toEqual(saved('-1.25'));
    }),
    { numRuns: propertyRuns(30, 1000) },
  );
});

test("a spreadsheet's decimal commas stay commas", () => {
  const file = parsed('a.csv', 'x;y\n-0,5;1,250\n');
  expect([valuesIn(file), `${fillIn(file, [{ name: 'y', value: 0.75, whole: false }])}`]).toEqual([
    { x: -0.5, y: 1.25 },
    'x;y\n-0,5;0,75\n',
  ]);
});

test.each([
  ['a.txt', '0,5\n-0,25\n', /line 1 is ambiguous at "0,5"/],
  ['a.txt', '0,5 0,25\n', /ambiguous/],
  ['a.csv', 'x;y\n1,500;2\n', /line 2 is ambiguous at "1,500"/],
  ['a.csv', 'x,y\n0,5,0,25\n', /line 2 has more cells than the header/],
  ['a.csv', 'x,"y\n1,2\n', /not valid CSV/],
  ['a.csv', 'x,x\n1,2\n', /"x" twice/],
  ['a.csv', 'x,y\n1.5,2\n3,4.5\n', /2 rows of several numbers.*--only 0 .*--only '\*.x'/],
  ['a.dat', '2\n1 -12.6\n2 6.6\n', /2 rows of several numbers.*--only '\*.1'/],
  ['a.yaml', 'a: 1\n---\na: 2\n', /several YAML documents/],
  ['a.yaml', 'a: −0.5\n', /no numbers to tune; write "a" as in -0.25/],
  ['a.toml', 'a = .5\n', /line 1 is not valid TOML/],
  ['a.py', 'print(0.5 * x)\nx = f(y)', /no numbers to tune/],
  ['a.ini', Buffer.from('Höhe = 1\n', 'latin1'), /the name .* is not UTF-8/],
  ['a.npy', Buffer.from([0x93, 78, 1, 0]), /binary file/],
])('%s with %j is refused', (name, content, why) => expect(() => resolved(name, content)).toThrow(why));

test.each([
  ['a.yaml', 'a: 0.5\nb: 50_000\nc: -0,25\nd: −0.5\ne: "2"\nf: 0xff\ng: text\n', /Leaving b, c, d, e, f alone/],
  ['a.ini', 'a = 0.5\nb = 1,5\nc = 1 000,5 units\n12 13\n', /Leaving b alone.*on line 4 alone/s],
  ['a.csv', 'Run,7,\nid,a,b,fitness\n3,0.5,NaN,90.5\n', /Leaving b alone.*on line 1 alone.*Leaving id, fitness alone/s],
  ['a.py', 'a = 0.5\nb = 0.1\nb = 0.2\nc = a * 0.3 + 1\n', /on lines 2, 3, 4 alone/],
])('what %s has beside a is named', (name, content, notice) => {
  expect(resolved(name, content)).toMatchObject({ features: ['a'], notices: expect.stringMatching(notice) });
});

test.each([
  ['a.toml', 'a = 1\nb = 1.0\nc = [1, 0.5]\nd = 50_000', ['a', 'd']],
  ['a.ini', 'a = 1\nb = 1.0', ['a']],
  ['a.c', 'int a = 1;\ndouble b = 1;\nfloat c = 1f, d = 1;\nlong e = 2L;\n#define F 3', ['a', 'e', 'F']],
  ['A.java', 'class A { float a = 1; double b = 1; }', ['a']],
  ['a.py', 'a = 1\nb: float = 1', ['a']],
  ['a.json', '{"a": 1, "b": 1.0}', []],
])('in %s, the integers of %j stay integers', (name, content, integers) => {
  const { parameters } = resolved(name, content, { only: '*' });
  expect(parameters.filter(({ integer }) => integer).map((one) => one.name)).toEqual(integers);
});

test('a narrow type bounds its numbers', () => {
  const { parameters } = resolved('a.rs', 'struct W { a: i8, b: [u16; 2] }\nconst X: W = W { a: 100, b: [1, 2] };', {
    bounds: 'X.b.1=-5..5',
  });
  expect(parameters.map(({ bounds }) => bounds)).toEqual([
    [-128, 127],
    [0, 65_535],
    [0, 5],
  ]);
});

test.each([
  [
    'a.yaml',
    'on: true\nname: "5"\nn: 50_000\nno: ~\nw: [&a 0.5, *a]\nbest: -.inf',
    { on: true, name: '5', n: 50_000, no: null, w: [7, 7], best: -Infinity },
  ],
  ['a.toml', 'name = "a\\"b"\n[[w]]\nx = 0.5\n[[w]]\nx = 1.5', { name: 'a"b', w: [{ x: 7 }, { x: 7 }] }],
  ['a.ini', '[ai]\nmode = fast\nx = 0.5', { ai: { mode: 'fast', x: 7 } }],
  [
    'a.txt',
    '0.5 1.5\n2.5 3.5',
    [
      [7, 7],
      [7, 7],
    ],
  ],
  ['a.py', 'W = {"x": 0.5, "y": (1.5, 2.5)}\nprint(W)', { W: { x: 7, y: [7, 7] } }],
])('a stream gets %s in its own shape', (name, text, params) => {
  const file = parsed(name, text);
  expect(
    paramsIn(
      file,
      file.numbers.map((one) => ({ ...one, value: 7 })),
    ),
  ).toEqual(params);
});

test("the order of a file's keys is not that of the search", () => {
  const [first, second] = ['{"b": 1.5, "a10": 2.5, "a9": 3.5}', '{"a9": 3.5, "a10": 2.5, "b": 1.5}'].map((text) =>
    resolved('a.json', text),
  );
  expect([first.parameters, Object.keys(first.starts[0])]).toEqual([second.parameters, ['b', 'a10', 'a9']]);
});

test.each([
  ['a.toml', 'x = 0.001\ny = 0'],
  ['a.csv', 'x,1e-3\ny,0E+00\n'],
  ['a.csv', 'x;1e-3\ny;0E+00\n'],
])('%s with %j has both its numbers', (name, text) => {
  expect(valuesIn(parsed(name, text))).toEqual({ x: 0.001, y: 0 });
});
