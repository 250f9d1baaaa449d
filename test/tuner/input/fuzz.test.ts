// Every parser of ours either reads a text or refuses it, and its work grows no faster than the text.
// @module-tag property
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wrap } from '../../../src/cli/wrap.js';
import { InputError } from '../../../src/game/errors.js';
import { matchName } from '../../../src/tuner/input/names.js';
import { parseDuration, parseNumber } from '../../../src/tuner/input/numbers.js';
import { parseParamFile } from '../../../src/tuner/input/param-file.js';
import { parseSourceCode } from '../../../src/tuner/input/syntax/source-code.js';
import { ResultReader } from '../../../src/tuner/jobs/processes/result-reader.js';
import { resolveProgram } from '../../../src/tuner/problems/program/settings.js';
import { resolveBounds } from '../../../src/tuner/problems/weights/bounds.js';
import { readWeightsFile } from '../../../src/tuner/weights/file.js';
import { splitAssignments } from '../../../src/tuner/weights/load.js';
import { featureNames } from '../../../src/tuner/weights/schema.js';
import { LONG, propertyRuns } from '../../support/long.js';

function readResult(text) {
  const reader = new ResultReader();
  reader.add(text);
  return reader.read();
}

const NUMERIC = [...'10.,_ -+e%k', '000', '..', 'h', '1,', '\u00a0'];
const LIST = [...'=:,; \na1*', 'holes', '..', '-', '1..2'];
const CODE = [...'{}[](),;:=-#"\'\\\n\t &*<|>/.1a', '//', '/*', '"""', 'holes', 'w_lines', 'double ', 'def f(', '1.5'];

const PARSERS = {
  'a number': [(text) => parseNumber(text, 'n'), NUMERIC],
  'a whole number': [(text) => parseNumber(text, 'n', true), NUMERIC],
  'a time': [(text) => parseDuration(text, 't'), NUMERIC],
  "a program's result": [readResult, [...NUMERIC, '\n', '\r', '\u001b[', ';']],
  'a name': [(text) => matchName(text, featureNames()), [...'aAsé_- ', 'Weight', 'holes', 'NUM']],
  'typed weights': [(text) => splitAssignments(text, 'w', ''), LIST],
  bounds: [(text) => resolveBounds(text, ['holes'], [1], featureNames()), LIST],
  parameters: [(text) => resolveProgram({ command: 'ai {values}', params: `x=${text}`, only: text }), LIST],
  'source code': [parseSourceCode, CODE],
  'a weights file': [(text) => readWeightsFile('w', Buffer.from(text)), CODE],
  ...Object.fromEntries(
    ['', '.json', '.yaml', '.toml', '.ini', '.csv', '.c'].map((ending) => [
      `a file of parameters p${ending}`,
      [(text) => parseParamFile({ text }, `p${ending}`), CODE],
    ]),
  ),
  'a message to wrap': [(text) => wrap(text, 80), [...'a ,\n1', 'illion']],
};

/** The processor's time, which other processes do not add to. */
function millisecondsFor(parse, text) {
  const before = process.cpuUsage();
  try {
    parse(text);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
  }
  return process.cpuUsage(before).user / 1000;
}

const textsOf = (pieces, maxLength) => fc.array(fc.constantFrom(...pieces), { maxLength }).map((all) => all.join(''));

test.each(Object.entries(PARSERS))('%s is read or refused, whatever the text', (_, [parse, pieces]) => {
  const texts = fc.oneof(textsOf(pieces, 30), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(texts, (text) => void millisecondsFor(parse, text)),
    { numRuns: propertyRuns(200, 3000) },
  );
});

/** On the longer text, linear work takes 20 times as long, and quadratic work 400 times and a second or more. */
const GROWTH = { lengths: [3000, 60_000], most: 100, leastMilliseconds: 500 };

function growsTooFast(parse, textOf) {
  const [short, long] = GROWTH.lengths.map((length) => millisecondsFor(parse, textOf(length)));
  return long > Math.max(GROWTH.most * short, GROWTH.leastMilliseconds);
}

test('the check on growth catches a quadratic pattern', LONG, () => {
  const quadratic = (text) => /\d+,$/.test(text);
  expect(growsTooFast(quadratic, (length) => '1'.repeat(length))).toBe(true);
});

test.each(Object.entries(PARSERS))('the work on %s grows no faster than the text', (_, [parse, pieces]) => {
  const [around, repeated] = [textsOf(pieces, 3), textsOf(pieces, 3).filter(Boolean)];
  const examples = [
    ['holes=', '1', 'x'],
    ['{"holes": ', '1', '}'],
    ['1', ' ', 'x'],
  ];
  fc.assert(
    fc.property(around, repeated, around, (start, unit, end) => {
      expect(growsTooFast(parse, (length) => start + unit.repeat(length / unit.length) + end)).toBe(false);
    }),
    { numRuns: propertyRuns(10, 60), examples, endOnFailure: true },
  );
});
