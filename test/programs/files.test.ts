// What goes to a program, and what is read from it.
// @module-tag property
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { fillIn, formatNumber, parseParamFile, readParamFile } from '../../src/tuner/input/param-file.js';
import { commandFor } from '../../src/tuner/jobs/processes/program.js';
import { ResultReader, resultPattern } from '../../src/tuner/jobs/processes/result-reader.js';
import { resolveProgram } from '../../src/tuner/problems/program/settings.js';
import { propertyRuns } from '../support/long.js';
import { folderWith } from '../support/projects.js';

const RUNS = { numRuns: propertyRuns(200, 5000) };
const changed = ({ numbers }, values) => numbers.map((one) => ({ ...one, value: values[one.name] ?? one.value }));

function read(chunks, pattern) {
  const reader = new ResultReader(pattern && resultPattern(pattern));
  for (const chunk of [chunks].flat()) reader.add(chunk);
  return reader.read();
}

test.each([
  ['game 1: 20\ngame 2: 30\n25\n', 25],
  ['12\r\n34\r\n\r\n', 34],
  ['10%\r55%\r\u001b[2K\u001b[1;32mlines: 77\u001b[0m', 77],
  ['1,234', 1234],
  ['score 1,234,567.5 points', 1234567.5],
  ['1.2e+05', 120000],
  ['{"player1": -.5}', -0.5],
  ['It cleared 40.', 40],
  ['−3', -3],
])('%j has the result %d', (output, value) => expect(read(output)).toEqual({ value }));

test('measures and further groups are kept beside the result', () => {
  const log = new Array(40).fill('step 1 of 2\n'.repeat(5000));
  expect(read(['measure pieces 250\n', ...log, '12\nmeasure ms 0.5\nmeasure none nan\n'])).toEqual({
    value: 12,
    measures: { pieces: 250, ms: 0.5 },
  });
  expect(read('lines: 7 (3) pieces: 40 t 2', 'lines: (\\S+) \\(3[)] (?:pieces): (\\S+) t (?<time>\\S+)')).toEqual({
    value: 7,
    measures: { group2: 40, time: 2 },
  });
  expect(read([...Array.from({ length: 200 }, (_, turn) => `measure turn${turn} 1\n`), '5']).failure).toMatch(
    /more than 100 measures/,
  );
});

test.each([
  ['lines 12 pieces 40', /"lines 12 pieces 40", has 2 numbers.*--result/],
  ['12,5', /has 2 numbers/],
  ['5\ndone', /"done", has no number/],
  ['\n', /printed nothing/],
  ['-nan', /not a finite number/],
  ['game 3: Infinity', /not a finite number/],
  ['1e999', /not a finite number/],
])('%j has none', (output, why) => expect(read(output).failure).toMatch(why));

test('a pattern takes its last match, however much follows, and wherever the chunks break', () => {
  const log = new Array(40).fill('step 1 of 2\n'.repeat(5000));
  expect(read(['lines: 1\r\n', ...log, 'lin', 'es: 2,0', '00\r\n', ...log], '^lines: (.*)$')).toEqual({ value: 2000 });
  expect(read([...log, '4', '2', '\n'.repeat(50_000)])).toEqual({ value: 42 });
  expect(read('7', 'lines: (\\d+)').failure).toMatch(/matches nothing.*"7"/);
  expect(() => resultPattern('\\d+')).toThrow(/brackets/);
  expect(() => resultPattern('(')).toThrow(/must be a regular expression/);
});

test('a number is written with every digit, and no exponent', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      const text = formatNumber({ value, whole: false });
      expect([/^-?\d+\.\d+$/.test(text), Number(text)]).toEqual([true, value + 0]);
    }),
    RUNS,
  );
  expect([formatNumber({ value: 1e21, whole: true }), formatNumber({ value: 0.1, whole: false })]).toEqual([
    `1${'0'.repeat(21)}`,
    '0.1',
  ]);
});

test('any JSON keeps its shape, and its numbers are found in order', () => {
  fc.assert(
    fc.property(fc.array(fc.jsonValue({ maxDepth: 3, stringUnit: fc.constantFrom(...'a1"\\ é') })), (values) => {
      const text = JSON.stringify([0.5, ...values], null, 1);
      const file = parseParamFile({ text }, 'a.json');
      const sevens = file.numbers.map((one) => ({ ...one, value: 7 }));
      expect(`${fillIn(file, file.numbers)}`).toBe(text);
      expect(JSON.parse(`${fillIn(file, sevens)}`)).toEqual(
        JSON.parse(text, (_, one) => (typeof one === 'number' ? 7 : one)),
      );
    }),
    RUNS,
  );
});

test.each([
  ['utf-8', (text) => Buffer.from(text)],
  ['utf-16le', (text) => Buffer.from(text, 'utf-16le')],
  ['utf-16be', (text) => Buffer.from(text, 'utf-16le').swap16()],
])('a file in %s changes only in its numbers', (_, encode) => {
  const text = (z, slot) =>
    `\ufeff{ // 1 comment\r\n "z": ${z}, "né": "2", "on": true, "id": 12345678901234567890,\r\n "9": {"slot": [1e0, ${slot},]} }`;
  const file = readParamFile(join(folderWith({ 'a.json': encode(text('0.50', '2.5')) }), 'a.json'));
  expect(file.numbers.map(({ name }) => name)).toEqual(['z', 'id', '9.slot.0', '9.slot.1']);
  expect(fillIn(file, changed(file, { z: 1e-7, '9.slot.1': 1 }))).toEqual(encode(text('0.0000001', '1.0')));
});

test("Python's NaN and Infinity stay as they are, and a number in quotes is pointed out", () => {
  const path = join(folderWith({ 'a.json': '{"NaN": 1.5, "best": -Infinity, "b": [NaN], "c": "2"}' }), 'a.json');
  const notices = [];
  const { features } = resolveProgram(
    { command: 'ai {config}', params: path },
    { onNotice: (one) => notices.push(one) },
  );
  expect([features, notices]).toEqual([
    ['NaN'],
    [expect.stringMatching(/^Leaving best, b.0, c alone: only a plain number/)],
  ]);
});

test('YAML keeps its comments, and an alias follows its anchor', () => {
  const text = (holes) =>
    `# 3 weights\nname: "5"\nweights: {holes: &h ${holes}, again: *h} # mine\nmask: 0xff\nlist:\n  - 2\n`;
  const file = parseParamFile({ text: text('-1.5') }, 'a.yaml');
  const filled = `${fillIn(file, changed(file, { 'weights.holes': -2 }))}`;
  expect([file.numbers.map(({ name }) => name), filled, parse(filled).weights.again]).toEqual([
    ['weights.holes', 'list.0'],
    text('-2.0'),
    -2,
  ]);
});

test.each([
  ['{"a": 1, "a": 2}', /"a" twice/],
  ['{"a.b": 1, "a": {"b": 2}}', /"a.b" twice/],
  ['{"a": "1"}', /no numbers/],
  ['{"a": 1', /line 1 is not valid JSON/],
  ['['.repeat(5000), /nests deeper/],
])('%.30s is refused', (text, why) => expect(() => parseParamFile({ text }, 'a.json')).toThrow(why));

test('only known placeholders are replaced, and names stay out of the command', () => {
  const numbers = [
    { name: 'a; rm x', value: -1, whole: false },
    { name: 'HOME', value: 6, whole: true },
  ];
  const shellsOwn = ['$', '{HOME}'].join('');
  expect(commandFor(`{print $1} {a; rm x} ${shellsOwn} {{HOME}} {values} {seed}`, { numbers, seed: 5 })).toBe(
    `{print $1} -1.0 ${shellsOwn} {6} -1.0 6 5`,
  );
});

test('a list has a length, and its name gives all its numbers', () => {
  const { numbers, parameters, starts } = resolveProgram({ command: 'ai {w} {bias}', params: 'w[3]=-1..2,bias=0..1' });
  expect(commandFor('ai {w} {w.1} {bias}', { numbers, seed: 1 })).toBe('ai 0.5 0.5 0.5 0.5 0.5');
  expect([parameters.find(({ name }) => name === 'w.2').bounds, starts]).toEqual([[-1, 2], undefined]);
});

test('each parameter has a step of its own size, and seeds are left alone', () => {
  const params = { tiny: 2e-9, huge: -4e6, usual: 3, zero: 0, ranged: [10, 20], count: 1, random_seed: 42 };
  const { parameters } = resolveProgram({ command: 'ai {values}', params, integers: 'co*', bounds: 'usual=0..5' });
  expect(Object.fromEntries(parameters.map(({ name, step }) => [name, step]))).toEqual({
    tiny: 1e-9,
    huge: 2e6,
    usual: 0.5,
    zero: 1.5,
    ranged: 1,
    count: 0.5,
  });
});

test.each([
  [{ params: undefined }, /needs --params/],
  [{ params: 'holes' }, /no file "holes".*list such as/],
  [{ params: 'a=1,5' }, /"5", which is not name=value/],
  [{ params: 'a=1..0' }, /from low to high/],
  [{ params: 'a=1,a=2' }, /twice/],
  [{ only: 'holes' }, /matches no parameter; did you mean "w.holes"/],
  [{ keep: '*' }, /no parameter is left/],
  [{ integers: 'w' }, /"w.holes" starts at 0.5, which is not whole/],
  [{ bounds: 'w.*=1..2' }, /outside its bounds/],
  [{ bounds: 'depth=5.5..6.5', integers: 'depth' }, /fewer than two integers/],
  [{ command: 'ai {w.holes} {dpeth}' }, /never gets depth; did you mean "{depth}"/],
  [{ timeout: 0 }, /timeout must be above 0/],
  [{ params: 'w[0]=1' }, /length of its list, from 1 to 10,000/],
  [{ params: 'v[6000]=1,w[6000]=1' }, /12,000 numbers, and at most 10,000/],
  [{ command: 'ai {seed}', stream: true }, /starts once, so it cannot get "{seed}"/],
  [{ function: 'play.py:f' }, /give one of them/],
  [{ command: undefined, function: 'play.py' }, /such as play.py:fitness/],
  [{ command: undefined, function: 'play.rs:f' }, /--command with --stream/],
  [{ command: undefined, function: 'play.js:f', python: 'pypy' }, /--python means nothing/],
  [{ python: 'pypy' }, /interpreter of --function/],
])('%j is refused', (options, why) => {
  expect(() => resolveProgram({ command: 'ai {config}', params: 'w.holes=0.5,depth=6', ...options })).toThrow(why);
});
