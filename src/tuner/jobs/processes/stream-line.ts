// The line of JSON that a streaming program gets for each game.

import { formatNumber, inPlaces, type ParamFile, parseParams } from '../../input/param-file.js';
import { isLeaf, type Leaf, type Tree } from '../../input/syntax/tree.js';
import type { ProgramJob } from './program.js';

/** A piece of JSON, or the place of one of the file's numbers. */
type Piece = string | number;

/** JSON has no word for infinity, but every parser takes this number for it. */
const INFINITY = '1e999';

function jsonOf({ value, style }: Leaf): string {
  if (typeof value !== 'string' || style === 'quoted') return JSON.stringify(value);
  if (/^(true|false)$/i.test(value)) return value.toLowerCase();
  if (/^(null|~|[-+]?\.?nan|)$/i.test(value)) return 'null';
  if (/^[-+]?\.?inf(inity)?$/i.test(value)) return value.startsWith('-') ? `-${INFINITY}` : INFINITY;
  const number = /^[-+]?\d/.test(value) ? Number(value.replaceAll('_', '')) : Number.NaN;
  return JSON.stringify(Number.isFinite(number) ? number : value);
}

/** `places` has the place of the number at each offset, so an alias finds that of its anchor. */
function piecesOf(tree: Tree, places: ReadonlyMap<number, number>): Piece[] {
  if (isLeaf(tree)) return [places.get(tree.span?.[0] ?? -1) ?? jsonOf(tree)];
  const members =
    'items' in tree
      ? tree.items.map((item) => piecesOf(item, places))
      : tree.entries.map(([name, value]) => [`${JSON.stringify(name)}: `, ...piecesOf(value, places)]);
  const [opening, closing] = 'items' in tree ? '[]' : '{}';
  return [opening, ...members.flatMap((member, at) => (at > 0 ? [', ', ...member] : member)), closing];
}

/** Gives a way to write the line of any job. `params` has the shape of the file, and a float keeps its point. */
export function streamLineWriter(file: ParamFile): (job: Pick<ProgramJob, 'numbers' | 'seed'>) => string {
  const pieces = piecesOf(parseParams(file).tree, new Map(file.numbers.map(({ from }, place) => [from, place])));
  return ({ numbers, seed }) => {
    const placed = inPlaces(file, numbers);
    const values = placed.map((number) => formatNumber(number));
    const params = pieces.map((piece) => (typeof piece === 'number' ? values[piece] : piece)).join('');
    const inOrder = placed === numbers ? values : numbers.map((number) => formatNumber(number));
    return `{"params": ${params}, "values": [${inOrder.join(', ')}], "seed": ${seed}}\n`;
  };
}
