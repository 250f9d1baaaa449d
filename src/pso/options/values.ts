// A caller's values, which may be anything, in words.
import { OptionError } from './errors.js';

function isPlain(value: object): boolean {
  return [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** A typed array as an array, and anything else as it is. */
export function asPlainList(value: unknown): unknown {
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}

/** Ends the walk through a circular structure. */
const MOST_DEPTH = 8;

/** Equal for equal data, in any process. Functions go by their names, and objects with a class by that. */
export function serialize(value: unknown, depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `function ${value.name || value}`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (depth > MOST_DEPTH) return '…';
  if (Array.isArray(value)) return `[${value.map((item) => serialize(item, depth + 1)).join(', ')}]`;
  if (!isPlain(value)) return `a ${value.constructor?.name}`;
  const entries = Object.entries(value).map(([key, item]) => `${key}: ${serialize(item, depth + 1)}`);
  return `{${entries.sort().join(', ')}}`;
}

/** With its type, where that is not a number. */
export function describeValue(value: unknown): string {
  if (Array.isArray(value)) return `the array ${serialize(value)}`;
  const named = ['string', 'boolean', 'bigint'].includes(typeof value) || (value instanceof Object && isPlain(value));
  return named ? `the ${typeof value} ${serialize(value)}` : serialize(value);
}

/** For a function whose answer is needed at once. A promise would pass for `true`. */
export function refusePromise<T>(answer: T, option: string): T {
  if (typeof (answer as PromiseLike<unknown> | undefined)?.then !== 'function') return answer;
  throw new OptionError(option, 'gave a promise, and must answer at once; do not make it async');
}
