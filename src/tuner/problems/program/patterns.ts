import { InputError } from '../../../game/errors.js';
import { didYouMean, printable, quote } from '../../input/names.js';

const MOST_LISTED = 20;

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

export function listNames(names: readonly string[]): string {
  return printable([...names.slice(0, MOST_LISTED), ...(names.length > MOST_LISTED ? ['…'] : [])].join(', '));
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
