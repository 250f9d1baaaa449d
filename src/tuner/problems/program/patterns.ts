import { InputError } from '../../../game/errors.js';
import { didYouMean, listNames, quote } from '../../input/names.js';

const FEW_NAMES = 5;

/** A star stands for any characters. */
function matches(pattern: string, name: string): boolean {
  const [first, ...others] = pattern.split('*');
  const last = others.pop();
  if (last === undefined) return name === first;
  let at = first.length;
  for (const part of others) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return name.startsWith(first) && name.slice(at).endsWith(last);
}

/** The path of an object or a list stands for all that it holds. A pattern that matches nothing is a mistake. */
export function namesMatching(given: string | readonly string[], names: readonly string[], flag: string): string[] {
  const patterns = typeof given === 'string' && !names.includes(given) ? given.split(',') : [given].flat();
  return patterns.flatMap((typed) => {
    const pattern = names.includes(typed) ? typed : typed.trim();
    const found = names.filter((name) => matches(pattern, name) || matches(`${pattern}.*`, name));
    if (found.length > 0) return found;
    const inner = names.find((name) => name.endsWith(`.${pattern}`));
    const meant = inner ? `; did you mean ${quote(inner)}?` : didYouMean(pattern, names);
    throw new InputError(
      `${flag} has ${quote(pattern)}, which matches no parameter${meant} They are ${listNames(names)}.`,
    );
  });
}

/** The value for a flag such as `--keep` that names exactly the `chosen`, with a list or a group by its own name where all of it is chosen. */
export function patternsFor(chosen: readonly string[], names: readonly string[]): string {
  const wanted = new Set(chosen);
  if (wanted.size === names.length && wanted.size > 1) return '*';
  const groupsOf = (name: string): string[] => [...name.matchAll(/\./g)].map(({ index }) => name.slice(0, index));
  const mixed = new Set(names.filter((name) => !wanted.has(name)).flatMap(groupsOf));
  const isShort = chosen.length <= FEW_NAMES;
  return [
    ...new Set(chosen.map((name) => (isShort ? name : (groupsOf(name).find((group) => !mixed.has(group)) ?? name)))),
  ].join();
}
