import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/game/errors.js';
import { formatExport } from '../../../src/tuner/run/export.js';
import { loadWeights } from '../../../src/tuner/store/load-weights.js';
import { readWeightsFile } from '../../../src/tuner/weights/file.js';
import { presetNames } from '../../../src/tuner/weights/presets.js';

test('weights on the command line', () => {
  expect(loadWeights('Height=-2, holes = 1e0;landing-height=−1', { maximize: false }).weights).toEqual({
    height: -10_000,
    holes: 5000,
    landingHeight: -5000,
  });
  expect(() => loadWeights('height=2,3,holes=1')).toThrow(/ambiguous/);
  expect(() => loadWeights('2.3,0.85,1.4')).toThrow(/must be named/);
  expect(() => loadWeights('holes=1,holes=2')).toThrow(/twice/);
  expect(() => loadWeights('hidamary')).toThrow(/did you mean "hidamari"/);
});

test('every preset loads', () => {
  expect(presetNames().join(' ')).toBe(
    'bcts dellacherie dt10 dt20 el-tetris hidamari lee tuned tuned-best tuned-dt tuned-dt20 tuned-preview tuned-score tuned-score-fits tuned-survival tuned-survival10',
  );
  for (const name of presetNames())
    expect(Math.max(...Object.values(loadWeights(name).weights).map(Math.abs))).toBe(10_000);
});

test('weights come in the order of our features, however a file has them', () => {
  expect(Object.keys(loadWeights('{"holes": 3, "lines": -1, "height": 2}').weights)).toEqual([
    'height',
    'holes',
    'lines',
  ]);
});

const LEE = { height: 6706, lines: -10_000, holes: 4688, bumpiness: 2425 };
const fromText = (text, reading) => readWeightsFile('w', Buffer.from(text), reading);

describe.each([
  [
    'a Python dict',
    "# mine\nweights = {'aggregate_height': -0.510066, 'complete_lines': 0.760666,\n'holes': -.35663, 'bumpiness': -0.184483,\n}\n",
  ],
  ['a call of dict', 'WEIGHTS = dict(height=-0.510066, lines=0.760666, holes=-0.35663, roughness=-0.184483)'],
  [
    'a JavaScript object',
    'export const genome = {\n\theightWeight:-0.510066, // "tall"\n\tlinesWeight: +0.760666,\n\t/* a\nb */ holesWeight: -0.35663,\n\tbumpinessWeight: -0.184483\n};',
  ],
  [
    'a CommonJS module',
    'module.exports = { aggregateHeight: -0.510066, rowsCleared: 0.760666, numHoles: -0.35663, bumpiness: -0.184483 };',
  ],
  [
    'YAML',
    "---\nweights:\n  height: -0.510066  # it's = tall\n  lines_cleared: 0.760666\n  holes: -0.35663\n  bumpiness: -0.184483\nremarks: see http://x.test?a=1\n",
  ],
  [
    'lines cut out of an object',
    '  "height": -0.510066,\r\n  "lines": 0.760666,\r\n  "holes": -0.35663,\r\n  "bumpiness": -0.184483,\r\n',
  ],
  [
    'assignments',
    'HEIGHT_WEIGHT = -0.510066\nLINES_WEIGHT = 0.760666\n\nHOLE_WEIGHT = -0.35663\nBUMPINESS_WEIGHT = -0.184483\n',
  ],
  [
    'declarations',
    '  const float w_height = -0.510066f;\n  self.w_lines = 0.760666;\n  let w_holes: number = -0.35663;\n  this.w_bumpiness = -0.184483;',
  ],
  ['a table', 'Best so far;\r\n\r\nheight;lines;holes;bumpiness\r\n-0,510066;0,760666;-0,35663;-0,184483\r\n;;;'],
  ['INI', '[weights]\nheight = -0.510066 ; was 5\nlines: 0.760666\n; holes = 3\nholes="-0.35663"\nbumpiness -0.184483'],
  [
    'dotted keys',
    'weights.height = -0.510066\nweights.lines = 0.760666\nweights.holes = -0.35663\nweights.bumpiness = -0.184483\nrules.height = 10',
  ],
  ['one line of pairs', 'height=-0.510066,lines=0.760666, holes=-0.35663; bumpiness=-0.184483'],
])('weights pasted as %s', (_, text) => {
  test('are read from a file', () => expect(fromText(text, { maximize: true }).weights).toEqual(LEE));
  test('are read when typed', () => expect(loadWeights(text, { maximize: true }).weights).toEqual(LEE));
});

test('every unusual name, and every flip, is told', () => {
  const notices = [];
  const loaded = fromText('{"wellSums": -1, "Holes": -4, "Maximize": true}', {
    onNotice: (notice) => notices.push(notice),
  });
  expect(loaded.weights).toEqual({ wells: 2500, holes: 10_000 });
  expect(notices).toEqual([
    'Read "wellSums" as wells.',
    expect.stringMatching(/^Authors differ on "wellSums".*Dellacherie.*wellDepth.*maxWell/),
    expect.stringMatching(/^Flipped the signs/),
  ]);
});

test('maximize flips once, and never weights that are known to be costs', () => {
  const holesIn = (text) => fromText(text, { maximize: true }).weights.holes;
  const files = [
    '{"holes": -1, "maximize": true}',
    '{"holes": 1, "maximize": false}',
    '{"holes": 1, "provenance": {}}',
  ];
  expect(files.map(holesIn)).toEqual([10_000, 10_000, 10_000]);
  expect(loadWeights('hidamari', { maximize: true })).toEqual(loadWeights('hidamari'));
});

test.each([
  [
    '{"weightedHeight": 1, "tSpins": 2, "holes": 1}',
    /unknown feature "weightedHeight", "tSpins"\. Choose from height,/,
  ],
  ['{"holeCount": 1, "holeDepht": 1}', /did you mean "holeDepth"/],
  ['{"height": 1, "aggregate_height": 2}', /both "height" and "aggregate_height" for height/],
  ["{'holes': 1, 'holes': 2}", /"holes" twice/],
  ['holes = 2,3', /ambiguous/],
  ['{holes: 2,3}', /ambiguous/],
  ['w = [0.5, -0.7]', /which weight is which/],
  ['holes = 1\nheight = {', /line 2 is not valid source code .its bracket is never closed/],
  ['0.5 0.7 0.3', /which weight is which/],
])('%j is refused', (text, message) => {
  expect(() => fromText(text)).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
  );
});

test.each(['ts', 'js', 'cjs', 'python'])('our own %s export reads back', (format) => {
  const { weights, rules, credit } = loadWeights('dt10');
  expect(fromText(formatExport({ weights, rules, credit }, format))).toMatchObject({ weights, rules });
});

test('no text crashes the reader', () => {
  const piece = fc.constantFrom(...'{}[],:=-#"\'\n &*?|>!', '//', '/*', 'holes', '1', 'dict(', ')');
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 6 }), fc.constantFrom(1, 2, 3000), (pieces, times) => {
      expect(() => fromText(`${pieces.join('').repeat(times)} nonsense`)).toThrow(InputError);
    }),
    { numRuns: 200 },
  );
});
