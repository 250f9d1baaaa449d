// Weights as other authors save them, and as they get them back.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readWeightsFile } from '../../../src/tuner/weights/file.js';
import { rewriteLike } from '../../../src/tuner/weights/like.js';
import { folderWith } from '../../support/projects.js';

function read(text) {
  const notices = [];
  const { weights } = readWeightsFile('w', Buffer.from(text), { maximize: true, onNotice: (one) => notices.push(one) });
  return { weights, notices: notices.join('\n') };
}

const like = (text, weights, reading = {}) => `${rewriteLike(join(folderWith({ w: text }), 'w'), weights, reading)}`;

/** Each gives the text for the weights of holes and of lines, as scores. */
const FORMS = {
  'a key of its own, beside records': (a, b) =>
    `{"generation": 7, "lines": 5120, "fitness": 0.9, "best": {"genome": {"holes": ${a}, "lines": ${b}}}}`,
  'records among the weights': (a, b) =>
    `{"id": 0.31, "holes": ${a}, "rowsCleared": ${b}, "avg_score": 12.5, "by": "me"}`,
  'the best of a population': (a, b) =>
    `{"population": [{"holes": -3, "lines": 2}, {"holes": -5, "lines": 1}], "best": {"holes": ${a}, "lines": ${b}}}`,
  pairs: (a, b) => `[["holes", ${a}], ["lines", ${b}]]`,
  'named objects': (a, b) => `{"weights": [{"name": "holes", "value": ${a}}, {"name": "lines", "value": ${b}}]}`,
  'names beside numbers': (a, b) => `FEATURES = ['holes', 'lines']\nweights = [${a}, ${b}]\n`,
  'numbers in quotes': (a, b) => `{"holes": "${a}", "lines": "${b}"}`,
  Java: (a, b) => `package ai;
    import java.util.*;
    /** Don't { edit. */
    public class Player extends Base {
      static final int WIDTH = 10, HEIGHT = 20;
      static final double holesWeight = ${a}d;
      private static final double removeLinesWeight = ${b}; // it's "good"
      double mutationRate = 0.05;
      Player(double holesWeight) { this.holesWeight = holesWeight; }
      double score(int[][] board) { int holes = 0, lines = 1; if (holes == 1) holes += 2; return holes * holesWeight; }
    }`,
  'C#': (a, b) =>
    `namespace Ai\r\n{\r\n  #region A\r\n  class W\r\n  {\r\n    public const float Holes = ${a}f;\r\n    public const float Lines = ${b}F;\r\n    const int Depth = 2;\r\n  }\r\n}`,
  'a Python class': (a, b) =>
    `import random\n\nclass Agent:\n    """It's (good."""\n    W_HOLES: float = ${a}\n    W_LINES = ${b}\n\n    def score(self, board):\n        holes = 0\n        height = len(board) // 2\n        return int(height // 2)\n`,
  "a printed dict of NumPy's": (a, b) => `{'holes': np.float64(${a}), 'lines': np.float64(${b})}`,
  tuples: (a, b) => `w = [('holes', ${a}), ('lines', ${b})]`,
  'a long script': (a, b) =>
    `const config = {\n  weight_holes: ${a},\n  weight_lines: ${b}\n};\n${'x.y = a ? b : c;\n'.repeat(50)}`,
  Rust: (a, b) =>
    `impl<'a> Default for W<'a> {\n  fn default() -> Self {\n    Self { holes: ${a}_f32, lines: ${b} }\n  }\n}`,
  'C macros': (a, b) => `#include <stdio.h>\n#define ROWS 20\n#define HOLES_WEIGHT (${a})\n#define LINES_WEIGHT ${b}\n`,
  'a C struct': (a, b) => `struct w best = { .holes = ${a}, .lines = ${b} };`,
  'a map that is filled': (a, b) => `w["holes"] = ${a};\nw.put("lines", ${b});\n`,
  TOML: (a, b) => `[board]\nheight = 20\n\n[weights]\nholes = ${a}\nlines = ${b}\n`,
  columns: (a, b) => `holes ${a}\nlines\t${b}\n`,
  'a flow map on the next line': (a, b) => `weights:\n  {holes: ${a},\n   lines: ${b}}\n`,
  'a table with a header': (a, b) => `feature,weight\r\nholes,${a}\r\nlines,${b}\r\n`,
  'an equals sign in a value': (a, b) => `note: cost = w * x\nweights:\n  holes: ${a}\n  lines: ${b}\n`,
  'a block of text': (a, b) =>
    `%YAML 1.2\n---\nnote: |\n  a = {1\n  b: 2\nweights:\n  "holes": ${a}\n  lines: !!float ${b}\n`,
};

describe.each(Object.entries(FORMS))('weights as %s', (_, form) => {
  test('are read', () => expect(read(form('-0.5', '0.25')).weights).toEqual({ holes: 10_000, lines: -5000 }));

  test('are given back with only the numbers changed', () =>
    expect(like(form('-0.5', '0.25'), { holes: 2000, lines: -10_000 })).toBe(form('-0.1', '0.5')));
});

test('it says which weights it took, and what it left out', () => {
  expect(read(FORMS['a key of its own, beside records'](-4, 1)).notices).toContain('Read "best.genome" as weights.');
  expect(read(FORMS.Java('-4.0', '1.0')).notices).toContain('no weight: "WIDTH, HEIGHT, mutationRate"');
});

test('weights that have left their signs in the code are refused', () => {
  expect(() => read('new Ai({ height: 0.51, lines: 0.76, holes: 0.36 })')).toThrow('the same sign as holes');
});

test('YAML may use aliases and merge keys', () => {
  const text = 'base: &b {holes: &h -4, lines: 9}\nweights:\n  <<: *b\n  lines: 1\n  bumpiness: *h\n';
  expect(read(text).weights).toEqual({ holes: 10_000, lines: -2500, bumpiness: 10_000 });
  expect(() => like(text, { holes: 1 })).toThrow(/alias/);
});

test("other authors' names are understood, and we say what we mean by those that they dispute", () => {
  const { weights, notices } = read('{"pits": -4, "cuml_wells": -1, "removeLinesWeight": 2, "heightWeight": -1}');
  expect(weights).toEqual({ holes: 10_000, wells: 2500, lines: -5000, height: 2500 });
  expect(notices.match(/(?<=Authors differ on ")\w+/g)).toEqual(['pits', 'cuml_wells', 'heightWeight']);
  expect(read('{"version": 1, "weights": {"wells": -1, "holes": -4}}').notices).not.toContain('Authors');
});

test.each([
  ['{"holes": 1, "pits": 2}', /unknown feature "pits".*--feature-module FILE: export const pits = /],
  ['{"holes": 1, "lines": 1, "t-spins": 2, "wall hugs": 3}', /export const t_spins = .* export const wall_hugs = /],
  ['class A { double holesWeight = 1.5; double tSpinWeight = 2.5; }', /unknown feature "tSpinWeight"/],
  ['class A { double holesWeight = 1.5; double linesWeight = 1.0 / 3; }', /lines must be a number, not "1.0 \/ 3"/],
  ['holes = 4\ntspins = 2', /unknown feature "tspins"/],
  ['{"a": {"holes": 1, "lines": 2}, "b": {"holes": 3, "lines": 2}}', /2 sets of weights, such as those at "a", "b"/],
  ['{"lines": 5120, "score": 9}', /names no weights/],
  ['class A { int WIDTH = 10; int HEIGHT = 20; void f() {} }', /names no weights/],
  ['{"generation": 3, "lines": 90, "genes": [0.5, -0.2]}', /which weight is which/],
  ['{"weights": {"holes": 1}, "rulez": {}}', /did you mean "rules"/],
  ['weights:\n  holes: 1\n rules:\n   height: 10', /line 3 is not valid YAML/],
  ['weights:\n\tholes: 1', /line 2 .*Tabs are not allowed/],
  ['weights:\n\u00a0 holes: 1', /line 2 has a no-break space/],
  ['a: &a [*a]', /nests deeper/],
  [
    [1, 2, 3, 4, 5, 6].reduce((text, n) => `${text}\nk${n}: &a${n} [${`*a${n - 1}, `.repeat(9)}]`, 'k: &a0 1'),
    /aliases/,
  ],
])('%j is refused', (text, message) => expect(() => read(text)).toThrow(message));

test('a file is given back in its own signs, and whole numbers stay whole', () => {
  const tuned = { holes: 10_000, height: 1234 };
  expect(like('holes = 4\naggHeight = 1\nwells = 2', tuned)).toBe('holes = 10000\naggHeight = 1234\nwells = 0');
  expect(like('\ufeffholes: -4.0\naggHeight: -1', tuned)).toBe('\ufeffholes: -4.0\naggHeight: -0.4936');
  expect(like('holes = 1.0\naggHeight = 1.0', tuned, { maximize: true, subtracted: 'none' })).toBe(
    'holes = -1.0\naggHeight = -0.1234',
  );
  expect(like('holes = 3.000\naggHeight = 0.37021', tuned)).toBe('holes = 3.000\naggHeight = 0.37021');
  expect(() => like('holes = 4', tuned)).toThrow(/no weight for height/);
});

test('each constant keeps its type, at a scale that fits', () => {
  const tuned = { holes: 10_000, bumpiness: 1234 };
  expect(like('double holes = 4.5;\nint bumpiness = 1;', tuned)).toBe('double holes = 10000.0;\nint bumpiness = 1234;');
  expect(like('double holes = 4;\ndouble bumpiness = 1;', tuned)).toBe(
    'double holes = 4.0;\ndouble bumpiness = 0.4936;',
  );
  expect(like('int8_t holes = -4, bumpiness = -1;', tuned)).toBe('int8_t holes = -128, bumpiness = -16;');
  const rust = (a, b) => `struct W { holes: i16, bumpiness: u8 }\nconst BEST: W = W { holes: ${a}, bumpiness: ${b} };`;
  expect(like(rust(4, 1), tuned)).toBe(rust(2066, 255));
  expect(() => like(rust(4, 1), { holes: 10_000, bumpiness: -5 }, { subtracted: 'none' })).toThrow(
    /"bumpiness" would be negative/,
  );
});

test("TOML's list of tables is read", () => {
  const text = '[[weights]]\nname = "holes"\nvalue = 4.0\n\n[[weights]]\nname = "height"\nvalue = 1.0\n';
  expect(readWeightsFile('w.toml', Buffer.from(text)).weights).toEqual({ holes: 10_000, height: 2500 });
});
