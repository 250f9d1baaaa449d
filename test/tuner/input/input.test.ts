import { homedir } from 'node:os';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/game/errors.js';
import { conform } from '../../../src/tuner/input/conform.js';
import { readDocument } from '../../../src/tuner/input/document.js';
import { counted, parseDuration, parseNumber } from '../../../src/tuner/input/numbers.js';
import { readPath } from '../../../src/tuner/input/paths.js';
import { resolveSettings } from '../../../src/tuner/run/settings.js';
import { tuneSchema } from '../../../src/tuner/run/tune-options.js';
import { readWeightsFile } from '../../../src/tuner/weights/file.js';

const weightsIn = (content) => readWeightsFile('w.json', Buffer.from(content));
const configIn = (content) => readDocument('config', (document) => conform(tuneSchema, document), Buffer.from(content));
const utf16 = (text) => Buffer.from(text, 'utf16le');

const SAVED_FORMS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),

  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  capitals: (text) => text.toUpperCase(),
  snake_case: (text) => text.replace(/[A-Z]/g, '_$&').toLowerCase(),
  'numbers in quotes': (text) => text.replace(/-?\d+(\.\d+)?/g, '" $& "'),
  'true and false in quotes': (text) => text.replace(/true|false/g, '"$&"'),
  comments: (text) => `// Mine\n${text.replace('{', '{ /* [tuned] */')}`,
  'trailing commas': (text) => text.replace(/\n\s*[}\]]/g, ',$&'),
};

describe.each(Object.entries(SAVED_FORMS))('a file with %s', (_, save) => {
  test('gives the same weights', () => {
    const clean = { weights: { height: 2, holeDepth: -0.5 }, rules: { height: 10, preview: 0, randomizer: 'uniform' } };
    expect(weightsIn(save(JSON.stringify(clean, null, 2)))).toMatchObject({
      weights: { height: 10_000, holeDepth: -2500 },
      rules: clean.rules,
    });
  });

  test('gives the same config', () => {
    const clean = {
      maxLines: 500,
      preview: 0,
      schedule: 'ordered',
      bounds: { holes: [-0.5, 1] },
      walls: { kind: 'bounce', keep: 0.5 },
      maxSpeed: [1, 2, 3],
    };
    expect(configIn(save(JSON.stringify(clean, null, 2)))).toEqual(clean);
  });
});

test.each([
  ['{"weights": {"height": "2,3"}}', /weights.height is ambiguous.*point/],
  ['{"weights": {"height": "1,500", "holes": 1}}', /ambiguous/],
  ['{"weights": {\n"height": 2,3}}', /line 2 has a comma inside a number/],
  ['{"weights": {"holes": 1, "holes": 2}}', /"holes" twice/],
  ['{"weights": {"holes": 1, "Holes": 2}}', /"Holes" twice/],
  ['{"weights": [1, 2, 3]}', /which weight is which/],
  ['[1, 2, 3]', /which weight is which/],
  ['{"weights": {"bumpyness": 1}}', /did you mean "bumpiness"/],
  ['{"wieghts": {"holes": 1}}', /did you mean "weights"/],
  ['{"weights": {"__proto__": 1}}', /unknown/],
  ['{"weights": {"holes": null}}', /must be a number, not null/],
  ['{"weights": {"holes": ""}}', /must be a number/],
  ['{"weights": {"holes": 1e999}}', /must be a number/],
  ['{"weights": {"holes": 1e-999, "height": 1}}', /too small/],
  ['{"weights": {"holes": 1e-9, "height": 1}}', /would round to zero/],
  ['{"weights": {"holes": 0}}', /all zero/],
  ['{"weights": {"holes": 1}, "rules": {"height": 40}}', /rules.height must be at most 22/],
  ['{"version": 2, "matrix": []}', /format version 2.*upgrade/],
  ['{"weights": {"holes": 1}} {"weights": {}}', /not valid JSON/],
  ['// nothing', /only comments/],
  [utf16('{"holes": 1}'), /UTF-16 with no byte-order mark/],
  ['```json\n{"holes": 1}\n```', /line 1 is a Markdown fence/],
  ['holes: 1', /line 1 is not valid JSON.*the ending of its format/],
  ['', /empty/],
  ['['.repeat(200_000), /nests deeper than 32/],
  ['[}'.repeat(200_000), /nests deeper|not valid JSON/],
  ['[},'.repeat(20_000), /not valid JSON/],
  ['- '.repeat(20_000), /not valid JSON/],
  [' '.repeat(2 ** 20 + 1), /larger than 1 MiB/],
])('weights file %# is refused', (content, message) => {
  expect(() => weightsIn(content)).toThrow(message);
  expect(() => weightsIn(content)).toThrow(InputError);
});

test('any damage to a file is read or refused, and never crashes', () => {
  const clean = Buffer.from(
    '{"particles": 9, "velocity": [{"rule": "inertia", "own": 1}], "bounds": [0, 1], "start": {"holes": 1}, "stop": {"stall": {}}}',
  );
  fc.assert(
    fc.property(
      fc.nat(clean.length),
      fc.nat(8),
      fc.oneof(fc.json(), fc.string({ unit: 'binary' })),
      (at, cut, junk) => {
        try {
          resolveSettings(
            configIn(Buffer.concat([clean.subarray(0, at), Buffer.from(junk), clean.subarray(at + cut)])),
          );
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      },
    ),
    { numRuns: 1000 },
  );
});

test('numbers and times as people type them', () => {
  for (const typed of [
    '500,000',
    '500_000',
    '5e5',
    '5E+5',
    ' 500 000 ',
    '+500000',
    '500k',
    '0.5M',
    '0.5 million',
    '500 K',
  ])
    expect(parseNumber(typed, 'n', true)).toBe(500_000);
  for (const typed of ['500.000', '50,00', '0,500', '0x10', '', 'Infinity', '5x', '1,500k', '1.500k', '5%'])
    expect(() => parseNumber(typed, 'n', true)).toThrow(InputError);
  expect(
    ['90', '1.5', '2h', '1h 30m', '1.5 Hours', '2d', '3,600', '1e2'].map((typed) => parseDuration(typed, 't')),
  ).toEqual([90, 1.5, 7200, 5400, 5400, 172_800, 3600, 100]);
  for (const typed of ['1,5h', '1h30', '2 fortnights', '1:30'])
    expect(() => parseDuration(typed, 't')).toThrow(InputError);
});

test('rules are read as we print them, and as people say them', () => {
  expect(configIn('height: 10×12\nrandomizer: 7-bag\npreview: no\nretire: off')).toEqual({
    height: 12,
    randomizer: 'bag',
    preview: 0,
    retire: false,
  });
  expect(configIn('{"randomizer": "Random", "preview": true}')).toEqual({ randomizer: 'uniform', preview: 1 });
});

test.each(['remarks', 'heightWeight', 'aggregate_height'])('the key %s of a config gets no guess', (key) => {
  expect(() => configIn(`{"${key}": 10}`)).toThrow(new RegExp(`unknown key "${key}"\\. `));
});

test('a path may start at the home folder', () => {
  const typed = ['~', '~/a', '$HOME/a', 'file:///tmp/a%20b', '~a', './~/a'];
  expect(typed.map(readPath)).toEqual([homedir(), `${homedir()}/a`, `${homedir()}/a`, '/tmp/a b', '~a', './~/a']);
  expect(() => readPath('~other/a')).toThrow(/another user's home/);
});

test('only a count of one takes the singular', () => {
  expect([0, 1, 2000].map((games) => counted(games, 'game'))).toEqual(['0 games', '1 game', '2,000 games']);
  expect([1, 5].map((plies) => counted(plies, 'ply', 'plies'))).toEqual(['1 ply', '5 plies']);
});
