import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wrap, wrapCommand } from '../../src/cli/wrap.js';
import { shellQuote } from '../../src/tuner/input/names.js';

test('lines break between words and weights, never in a number', () => {
  expect(wrap('height=10000,holes=-2500 live 227 million or 1,234,567 lines', 14).split('\n')).toEqual([
    'height=10000,',
    'holes=-2500',
    'live',
    '227 million or',
    '1,234,567',
    'lines',
  ]);
});

test('a wrapped command gives a shell the same words', () => {
  const word = fc.oneof(fc.constantFrom('--flag', 'a --b', "it's --c"), fc.string({ minLength: 1 }));
  fc.assert(
    fc.property(fc.array(word, { minLength: 1 }), (words) => {
      const command = wrapCommand(`printf '%s|' ${words.map(shellQuote).join(' ')}`, 20);
      expect(execFileSync('sh', ['-c', command], { encoding: 'utf8' })).toBe(`${words.join('|')}|`);
    }),
    { numRuns: 50 },
  );
});
