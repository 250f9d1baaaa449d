// Finds the weights in whatever an author saved: beside the records of a training run, or among a program's constants.
import { InputError } from '../../game/errors.js';
import { findName, nearest, quote, refuseUnknown, stemOf, type Vocabulary, wordsOf } from '../input/names.js';
import { childrenOf, type Entry, isLeaf, type Leaf, partsOf, type Tree } from '../input/syntax/tree.js';
import { FILE_KEYS } from './schema.js';

export interface Located {
  /** The names that lead to them. */
  readonly path: readonly string[];
  readonly weights: readonly Entry[];
  /** The keys of our own format that stand at the top, such as `rules`. */
  readonly settings: readonly Entry[];
  /** The numbers beside them that were not taken for weights. */
  readonly leftOut: readonly string[];
  /** Nothing at all stands beside them. */
  readonly areAlone: boolean;
}

/** What training runs save beside their weights. */
const RECORD =
  /^(id|index|gen(eration)?|epoch|iter(ation)?|episode|step|seed|date|time(stamp)?|game|move|piece|level|population|rate|size|score|fitness)s?$/;
const WEIGHT_WORD = /^(w|weights?|coeff?|coefficient|factor|penalty|reward|multiplier|heuristic)$/;
const NUMBER = /^\s*[-+−–]?[\d.][\d.,_]*(e[-+]?\d+)?\s*$/i;
const FEW = 3;
const UNNAMED =
  'a list does not say which weight is which; name them, as in {"weights": {"height": 2.3, "holes": 1.4}}';

function isNumber(tree: Tree): boolean {
  return isLeaf(tree) && NUMBER.test(`${tree.value}`);
}

function numberOf([, tree]: Entry): number {
  return isLeaf(tree) ? Number(`${tree.value}`.replace(/[−–]/, '-')) : Number.NaN;
}

function isRecord(name: string): boolean {
  return RECORD.test(wordsOf(name).at(-1) ?? '') || RECORD.test(stemOf(name));
}

function isCalledWeight([name]: Entry): boolean {
  return wordsOf(name).some((word) => WEIGHT_WORD.test(word));
}

/** `["holes", 1.4]`, or `{"name": "holes", "weight": 1.4}`. */
function asPair(tree: Tree): Entry | undefined {
  const [first, second, third] = childrenOf(tree);
  if (!second || third || ('entries' in tree && !/^(name|feature|key)$/i.test(first[0]))) return undefined;
  const [[, name], [, value]] = [first, second];
  return isLeaf(name) && !isNumber(name) && isNumber(value) ? [`${name.value}`, value] : undefined;
}

class Locator {
  constructor(private readonly features: Vocabulary) {}

  isFeature = ([name]: Entry): boolean => findName(name, this.features) !== undefined;

  /** Also from pairs, and from a list of names beside a list of as many numbers. */
  namedIn(tree: Tree): readonly Entry[] {
    const children = childrenOf(tree);
    const lists = children.flatMap(([, child]) => ('items' in child && child.items.length > 1 ? [child.items] : []));
    const names = lists.find((items) => items.every((item) => isLeaf(item) && this.isFeature([`${item.value}`, item])));
    const [numbers, other] = lists.filter((items) => items.length === names?.length && items.every(isNumber));
    if (names && numbers && !other) return numbers.map((number, at) => [`${(names[at] as Leaf).value}`, number]);
    const pairs = children.map(([, child]) => asPair(child));
    if ('items' in tree) return pairs.filter((pair) => pair !== undefined);
    return children.map((entry, at) => (pairs[at] && this.isFeature(pairs[at]) ? pairs[at] : entry));
  }

  /** A name that we do not know stays if it may be a weight, so that it is refused and not lost. */
  weightsAmong(entries: readonly Entry[], isBlock = false): readonly Entry[] {
    if (entries.every(this.isFeature)) return entries;
    // A general config, in which the weights are called so.
    const others = entries.filter((entry) => isNumber(entry[1]) && !this.isFeature(entry) && !isCalledWeight(entry));
    const isConfig = others.length > FEW && entries.some((entry) => this.isFeature(entry) && isCalledWeight(entry));
    if (isBlock || isConfig) return this.#amongConstants(entries.filter(([, value]) => isLeaf(value)));
    return entries.filter((entry) => this.isFeature(entry) || (isNumber(entry[1]) && !isRecord(entry[0])));
  }

  /** A program also has counters, sizes and rates. Its weights are called so, or else are written like each other. */
  #amongConstants(entries: readonly Entry[]): readonly Entry[] {
    const numbers = entries.filter((entry) => isNumber(entry[1]) && numberOf(entry) !== 0);
    const isCount = (entry: Entry): boolean => /^\d+$/.test(`${(entry[1] as Leaf).value}`);
    if (numbers.some((entry) => this.isFeature(entry) && isCalledWeight(entry))) {
      // A weight that is a formula must be refused. A later mention of one that has a number is only its use.
      const given = new Set(numbers.map(([name]) => stemOf(name)));
      const formulas = entries.filter((entry) => !isNumber(entry[1]) && !given.has(stemOf(entry[0])));
      return [
        ...numbers.filter((entry) =>
          isCalledWeight(entry) ? !isRecord(entry[0]) : this.isFeature(entry) && !isCount(entry),
        ),
        ...formulas.filter((entry) => this.isFeature(entry) && isCalledWeight(entry)),
      ];
    }
    const hasWidth = numbers.some(([name]) => stemOf(name) === 'width');
    const isSize = (entry: Entry): boolean => hasWidth && isCount(entry) && /^(width|height)$/.test(stemOf(entry[0]));
    const others = numbers.filter((entry) => !isSize(entry));
    const weightsMayBeWhole = others.some((entry) => this.isFeature(entry) && isCount(entry));
    return others.filter(
      (entry) => this.isFeature(entry) || (!isRecord(entry[0]) && (weightsMayBeWhole || !isCount(entry))),
    );
  }
}

/** A slip in the name of a key that changes play counts as one, and is refused. */
function isSetting([name, value]: Entry): boolean {
  const key = findName(name, FILE_KEYS);
  if (key !== undefined) return key !== 'weights';
  return nearest(name, isLeaf(value) ? ['maximize'] : ['rules', 'weights']) !== undefined;
}

function isOurKey(path: readonly string[]): boolean {
  return path.length === 1 && path[0].toLowerCase() === 'weights';
}

function chooseAmong(candidates: readonly Located[]): Located {
  const signatureOf = ({ weights }: Located): string =>
    weights.map((entry) => stemOf(entry[0]) + numberOf(entry)).join();
  const distinct = [...new Map(candidates.toReversed().map((one) => [signatureOf(one), one])).values()].reverse();
  const best = distinct.filter(({ path }) => path.some((name) => wordsOf(name).includes('best')));
  const [only, other] = best.length === 1 ? best : distinct;
  if (!other) return only;
  const places = distinct.slice(0, FEW).map(({ path }) => (path.length > 0 ? quote(path.join('.')) : 'the top'));
  throw new InputError(
    `it has ${distinct.length} sets of weights, such as those at ${places.join(', ')}; copy the one that you want into a file of its own`,
  );
}

export function locateWeights(tree: Tree, features: Vocabulary): Located {
  const locator = new Locator(features);
  const top = 'entries' in tree ? tree.entries : [];
  const settings = top.filter(isSetting);
  const slips = settings.map(([name]) => name).filter((name) => !findName(name, FILE_KEYS));
  refuseUnknown(slips, { kind: 'key', ...FILE_KEYS });
  const rest = 'entries' in tree ? { ...tree, entries: top.filter((entry) => !isSetting(entry)) } : tree;
  const located = partsOf(rest).flatMap(([path, part]): Located[] => {
    const entries = locator.namedIn(part);
    const isBlock = 'entries' in part && part.isBlock === true;
    const weights = isOurKey(path) && !isBlock ? entries : locator.weightsAmong(entries, isBlock);
    const taken = new Set(weights);
    const leftOut = entries.filter((entry) => !taken.has(entry) && isNumber(entry[1])).map(([name]) => name);
    return weights.length > 0 ? [{ path, weights, settings, leftOut, areAlone: taken.size === entries.length }] : [];
  });

  // One name alone may be a record of the lines cleared, or the height of the board.
  const known = ({ weights }: Located): number =>
    weights.filter((entry) => locator.isFeature(entry) && isNumber(entry[1]) && numberOf(entry) !== 0).length;
  const named = ({ path, weights }: Located): boolean =>
    isCalledWeight([path.at(-1) ?? '', tree]) || weights.some(isCalledWeight);
  const tests = [
    ({ path }: Located): boolean => isOurKey(path),
    (one: Located): boolean => known(one) > 1 && named(one),
    (one: Located): boolean => known(one) > 1,
    (one: Located): boolean => known(one) > 0 && named(one),
  ];
  const candidates = tests.map((test) => located.filter(test)).find(({ length }) => length > 0);
  if (candidates) return chooseAmong(candidates);

  const hasList = partsOf(rest).some(
    ([, part]) => 'items' in part && part.items.length > 1 && part.items.every(isNumber),
  );
  const possible = located
    .filter((one) => named(one) || (!hasList && (one.areAlone || !one.weights.every(locator.isFeature))))
    .sort((a, b) => Number(named(b)) - Number(named(a)) || b.weights.length - a.weights.length);
  const [likeliest] = possible;
  if (likeliest) return likeliest;
  throw new InputError(hasList ? UNNAMED : 'it names no weights; write them as in {"height": 2.3, "holes": 1.4}');
}
