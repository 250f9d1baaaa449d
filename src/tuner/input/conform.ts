// Flags, config files, weights files and request bodies all pass through here. The schema says what each
// value should be, so "500,000" can become a number and "Max_Lines" a key before it is checked.

import * as z from 'zod';
import { toDotPath } from 'zod/v4/core';
import { InputError } from '../../game/errors.js';
import { innermostIssue } from '../../pso/options/validate.js';
import { eitherOf, fold, matchName, matchNames, type Notify, quote, type Synonyms } from './names.js';
import { formatCount, parseNumber } from './numbers.js';

type JsonSchema = z.core.JSONSchema.JSONSchema;
type Path = readonly PropertyKey[];

type Label = (path: Path) => string;

export interface Reading {
  /** How a message names the value at a path. */
  readonly label?: Label;
  /** Hears how each synonym was read. */
  readonly notify?: Notify;
  /** More keys for the objects whose schemas have a catch-all. */
  readonly extraKeys?: object;
}

export const YES_AND_NO = { true: ['true', 'yes', 'on'], false: ['false', 'no', 'off'] };

const asKey: Label = (path) => toDotPath([...path]) || 'the content';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function alternatives(shapes: readonly unknown[]): JsonSchema[] {
  return (shapes.filter(isRecord) as JsonSchema[]).flatMap((shape) => {
    const branches = shape.anyOf ?? shape.oneOf;
    return branches ? alternatives(branches) : [shape];
  });
}

/** A schema lists synonyms with `.meta({ synonyms })`: for its keys, or for its values written as text. */
function synonymsOf(shapes: readonly JsonSchema[]): Synonyms | undefined {
  return shapes.find((shape) => shape.synonyms)?.synonyms as Synonyms | undefined;
}

function coerceText(text: string, shapes: readonly JsonSchema[], what: string, notify?: Notify): unknown {
  const ofType = (...types: string[]): JsonSchema[] =>
    shapes.filter(({ type }) => [type].flat().some((one) => types.includes(`${one}`)));
  const kind = `value of ${what}:`;
  const synonyms = synonymsOf(shapes);
  const strings = ofType('string');
  if (strings.some((shape) => !shape.enum && shape.const === undefined)) return text;
  const known = strings.flatMap((shape) => shape.enum ?? [shape.const]) as string[];
  if (known.length > 0) return matchName(text, { kind, known, synonyms }, notify);
  if (ofType('boolean').length > 0)
    return matchName(text, { kind, known: ['true', 'false'], synonyms: YES_AND_NO }) === 'true';
  if (ofType('number', 'integer').length === 0) return text;
  const number =
    synonyms && Object.keys(synonyms).find((one) => synonyms[one]?.some((other) => fold(other) === fold(text)));
  return parseNumber(number ?? text, what, ofType('number').length === 0);
}

function coerce(value: unknown, candidates: readonly unknown[], path: Path, reading: Reading): unknown {
  const { label = asKey, notify, extraKeys } = reading;
  const shapes = alternatives(candidates);
  if (typeof value === 'string' || (typeof value === 'boolean' && synonymsOf(shapes)))
    return coerceText(`${value}`, shapes, label(path), notify);
  if (Array.isArray(value)) {
    const at = (index: number): unknown[] => shapes.map((shape) => shape.prefixItems?.[index] ?? shape.items);
    return value.map((item, index) => coerce(item, at(index), [...path, index], reading));
  }
  const keysOf = (shape: JsonSchema): string[] =>
    Object.keys({ ...shape.properties, ...(shape.additionalProperties && extraKeys) });
  const known = [...new Set(shapes.flatMap(keysOf))];
  if (!isRecord(value) || (known.length === 0 && !shapes.some((shape) => shape.propertyNames))) return value;

  const given = Object.keys(value).filter((key) => value[key] !== undefined);
  const kind = shapes.find((shape) => shape.title)?.title ?? (path.length === 0 ? 'key' : `key of ${label(path)}:`);
  const keys = known.length > 0 ? matchNames(given, { kind, known, synonyms: synonymsOf(shapes) }, notify) : given;
  const shapesOf = (key: string): unknown[] =>
    shapes.map((shape) => shape.properties?.[key] ?? shape.additionalProperties);
  return Object.fromEntries(
    keys.map((key, index) => [key, coerce(value[given[index]], shapesOf(key), [...path, key], reading)]),
  );
}

const KINDS: Record<string, string> = {
  int: 'a whole number',
  object: 'an object',
  array: 'a list',
  tuple: 'a list',
  boolean: 'true or false',
  string: 'text',
};

function expectation(issue: z.core.$ZodIssue): string {
  const unit = 'origin' in issue ? ({ array: ' items', string: ' characters' }[issue.origin as string] ?? '') : '';
  const verb = unit ? 'must have' : 'must be';
  switch (issue.code) {
    case 'too_small':
      return `${verb} ${issue.inclusive === false ? 'above' : 'at least'} ${formatCount(Number(issue.minimum))}${unit}`;
    case 'too_big':
      return `${verb} at most ${formatCount(Number(issue.maximum))}${unit}`;
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? `a ${issue.expected}`}`;
    case 'invalid_value':
      return `must be ${eitherOf(issue.values)}`;
    case 'unrecognized_keys':
      return `cannot have ${issue.keys.join(', ')}`;
    case 'custom':
      return issue.message;
    default:
      return 'options' in issue && issue.options
        ? `must be one of ${issue.options.join(', ')}`
        : 'must take one of its documented forms';
  }
}

const shapes = new WeakMap<z.ZodType, JsonSchema>();

/** Reads `input` leniently where its meaning is certain, and refuses it with one clear line otherwise. */
export function conform<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  reading: Reading = {},
): z.output<Schema> {
  if (!shapes.has(schema)) shapes.set(schema, z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }));
  const coerced = coerce(input, [shapes.get(schema)], [], reading);
  const result = schema.safeParse(coerced);
  if (result.success) return result.data;

  const issue = innermostIssue(result.error.issues[0]);
  const value = issue.path.reduce(
    (parent, key) => (parent as Record<PropertyKey, unknown> | undefined)?.[key],
    coerced,
  );
  const found = value === undefined ? ', but is missing' : isRecord(value) ? '' : `, not ${quote(value)}`;
  throw new InputError(`${(reading.label ?? asKey)(issue.path)} ${expectation(issue)}${found}`);
}
