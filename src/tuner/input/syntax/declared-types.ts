// The types that source code declares for its names. A field is often declared in one place, and given its number in another.

import type { NumberType } from './tree.js';

const FLOAT = /^(double|float|float32|float64|f32|f64|decimal|number)$/i;
const INTEGER =
  /^(?<unsigned>u|unsigned ?)?(?:(?:int|i|(?<=u))(?<bits>8|16|32|64)(?:_t)?|(?<word>int|integer|long|short|s?byte|char|i?size|size_t)|(?<=unsigned))$/i;
const BITS: Readonly<Record<string, number>> = { short: 16, byte: 8, sbyte: 8, char: 8 };

/** As in `unsigned short a = 1, b[2]` and `std::array<int8_t, 4> w`. */
const TYPE_FIRST =
  /\b((?:unsigned )?\w+)(?:\[\]|(?:, ?\d+)?>)* +(?=(\w+)(?:\[\w*\])*(?: ?= ?[-+.\w]+)?((?:, ?\w+(?: ?= ?[-+.\w]+)?){0,50}) ?[=;{])/g;
/** As in `holes: i8`, `clears: [i16; 4]` and `w: list[float]`. */
const NAME_FIRST = /\b(\w+) ?: ?(?:\w*[[<])*(\w+)/g;

/** Gives nothing for a word that names no type of number. */
function typeNamed(word: string): NumberType | undefined {
  if (FLOAT.test(word)) return { isInteger: false };
  const groups = INTEGER.exec(word)?.groups;
  if (!groups) return undefined;
  const bits = Math.min(Number(groups.bits ?? BITS[groups.word?.toLowerCase()] ?? 32), 32);
  if (groups.unsigned || word === 'size_t') return { isInteger: true, limits: [0, 2 ** bits - 1] };
  return bits < 32 ? { isInteger: true, limits: [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1] } : { isInteger: true };
}

/** The type that a numeral's suffix gives it, as in `1f`, `2u`, `3L` and `4_i8`. */
export function typeOfSuffix(suffix: string): NumberType | undefined {
  return typeNamed(suffix) ?? typeNamed(/^f/i.test(suffix) ? 'float' : /^u/i.test(suffix) ? 'uint' : 'int');
}

/** Of two types for one name, the one that takes fewer numbers is safe for both. */
function narrower(first: NumberType, second: NumberType = first): NumberType {
  const widthOf = ({ isInteger, limits }: NumberType): number =>
    limits ? limits[1] - limits[0] : isInteger ? 2 ** 33 : Infinity;
  return widthOf(first) <= widthOf(second) ? first : second;
}

export function declaredTypes(text: string, ending: string): Map<string, NumberType> {
  const spaced = text.replace(/[ \t]+/g, ' ');
  const declarations = [
    ...[...spaced.matchAll(TYPE_FIRST)].flatMap(([, type, name, others]) =>
      [name, ...(others.match(/(?<=, ?)\w+/g) ?? [])].map((one) => [one, type]),
    ),
    ...[...spaced.matchAll(NAME_FIRST)].map(([, name, type]) => [name, type]),
  ];
  const types = new Map<string, NumberType>();
  for (const [name, word] of declarations) {
    // In Java and C#, a float's fraction needs a suffix, so `float x = 1` can take none.
    const type = word === 'float' && ['java', 'cs'].includes(ending) ? undefined : typeNamed(word);
    if (type) types.set(name, narrower(type, types.get(name)));
  }
  return types;
}
