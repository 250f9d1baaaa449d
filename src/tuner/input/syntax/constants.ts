// Which numbers of source code are its constants, and what to call them. A counter's first value is none, nor is an index.

import type { Assignment, Key, Leaf, Parsed, Tree } from './tree.js';
import { isLeaf, isNumeral, NOTHING, nested } from './tree.js';

/** A value that is assigned. `scope` has the classes, functions and other statements around it. */
interface Mention {
  readonly scope: readonly string[];
  readonly keys: readonly Key[];
  readonly leaf: Leaf;
}

/** Without `keys`, the tree is not part of any value that is assigned. */
function mentionsIn(tree: Tree, scope: readonly string[], keys?: readonly Key[]): Mention[] {
  if (isLeaf(tree)) return keys?.length ? [{ scope, keys, leaf: tree }] : [];
  if (tree.code) {
    const inner = mentionsIn({ ...tree, code: undefined }, [
      ...scope,
      ...(keys ?? []).filter((key): key is string => /^\p{L}/u.test(`${key}`)),
    ]);
    return tree.code === 'formula' ? [...mentionsIn(NOTHING, scope, keys), ...inner] : inner;
  }
  return 'items' in tree
    ? tree.items.flatMap((item, place) => mentionsIn(item, scope, keys && [...keys, place]))
    : tree.entries.flatMap(([name, child]) => mentionsIn(child, scope, [...(keys ?? []), name]));
}

function idOf(scope: readonly string[], keys: readonly Key[]): string {
  return JSON.stringify([scope, keys]);
}

function countsOf(ids: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const id of ids) counts.set(id, (counts.get(id) ?? 0) + 1);
  return counts;
}

/** A whole number is a variable if its name is assigned again within its scope. A fraction with a setter is still a weight. */
function withoutVariables(mentions: readonly Mention[]): Mention[] {
  const within = countsOf(
    mentions.flatMap(({ scope, keys }) => [...scope, ''].map((_, depth) => idOf(scope.slice(0, depth), keys))),
  );
  return mentions.filter(
    ({ scope, keys, leaf }) =>
      typeof keys.at(-1) === 'number' ||
      (isNumeral(leaf) && (!Number.isInteger(Number(leaf.value)) || within.get(idOf(scope, keys)) === 1)),
  );
}

/** Where two scopes have a name in common, all their names begin with the scope's own, as in `fast_config.holes`. */
function named(constants: readonly Mention[]): Assignment[] {
  const counts = countsOf(constants.map(({ keys }) => keys.join('.')));
  const shared = new Set(
    constants.filter(({ keys }) => counts.get(keys.join('.')) !== 1).map(({ scope }) => scope.join()),
  );
  return constants.map(({ scope, keys, leaf }) => [
    shared.has(scope.join()) ? [...scope.slice(-1), ...keys] : keys,
    leaf,
  ]);
}

/** Gives the constants alone, with the other numbers among the strays. A name that has two numbers cannot say which is meant. */
export function constantsIn({ tree, strays = [] }: Parsed): Parsed {
  const mentions = mentionsIn(tree, [], []);
  const assignments = named(withoutVariables(mentions));
  const counts = countsOf(assignments.map(([keys]) => keys.join('.')));
  const assigned = mentions.flatMap(({ leaf }) => (isNumeral(leaf) && Number(leaf.value) !== 0 ? leaf.span[0] : []));
  return {
    tree: nested(assignments.filter(([keys]) => counts.get(keys.join('.')) === 1)),
    strays: [...strays, ...assigned],
  };
}
