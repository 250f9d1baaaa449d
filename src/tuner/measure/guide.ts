// Learns from each round of climbs what danger looks like for these weights, so that the next round finds it sooner.
import { Matrix, solve } from 'ml-matrix';
import type { ClimbResult } from '../../ai/life/climb.js';
import type { Danger } from '../../ai/life/game-walk.js';
import type { Lesson } from '../../ai/life/lesson.js';
import { SYMPTOMS } from '../../ai/life/symptoms.js';

interface Evidence {
  readonly lesson: Lesson;
  readonly weight: number;
}

export interface Guide {
  readonly danger: Danger;
  /** The mean of all lessons so far, the older counting for less. */
  readonly memory: Evidence | null;
}

/** High stacks and several wells: enough to find some deaths to learn from. */
const FIRST_DANGER: Record<string, number | undefined> = {
  'heights.mean': 0.5,
  'cells.firstWell': 0.2,
  'cells.secondWell': 0.5,
  'cells.secondBasin': 0.5,
};

export const FIRST_GUIDE: Guide = {
  danger: SYMPTOMS.map((name) => FIRST_DANGER[name] ?? 0),
  memory: null,
};

/** What is left of a round's lesson a round later. */
const RETENTION = 0.9;
/** Holds a weight near where it was, unless the evidence is clear. */
const STIFFNESS = 0.25;
/** A climb's say grows with this power of the deaths that it found. */
const SAY = 0.5;
/** In lines. Below it, splitting gains nothing over whole games. */
const SHORT_LIFE = 100;
const DECIMALS = 3;

function blend(parts: readonly Evidence[]): Evidence {
  const weight = parts.reduce((total, part) => total + part.weight, 0);
  const mean = (key: keyof Lesson): number[] =>
    parts[0].lesson[key].map((_, index) =>
      parts.reduce((sum, part) => sum + (part.weight / weight) * part.lesson[key][index], 0),
    );
  return { lesson: { products: mean('products'), targets: mean('targets') }, weight };
}

function fit({ products, targets }: Lesson, before: Danger): Danger {
  const entry = (row: number, column: number): number =>
    row < column ? entry(column, row) : products[(row * (row + 1)) / 2 + column] + (row === column ? STIFFNESS : 0);
  const matrix = new Matrix(before.map((_, row) => before.map((_, column) => entry(row, column))));
  const pulls = Matrix.columnVector(targets.map((target, index) => target + STIFFNESS * before[index]));
  return solve(matrix, pulls)
    .getColumn(0)
    .map((weight) => Number(weight.toFixed(DECIMALS)) + 0);
}

/**
 * A climb that stumbles on a trap which the others missed has the most to say, so the next round looks for that trap.
 * And rounds that miss it again say too little to unlearn it. Where the weights change from round to round,
 * their typical `life` puts the rounds on one scale.
 */
export function learn(guide: Guide, climbs: readonly ClimbResult[], life = 1): Guide {
  const news = climbs.flatMap(({ lesson, deaths }) =>
    lesson ? [{ lesson, weight: (life * deaths || Number.MIN_VALUE) ** SAY }] : [],
  );
  if (news.length === 0) return guide;
  const memory = blend(guide.memory ? [...news, { ...guide.memory, weight: RETENTION * guide.memory.weight }] : news);
  return { danger: fit(memory.lesson, guide.danger), memory };
}

export function dangerFor({ danger }: Guide, life: number): Danger | null {
  return life < SHORT_LIFE ? null : danger;
}

const EFFORT = { least: 36, perLevel: 5, most: 150 };

/** Each level adds variance to a climb, so effort in proportion to the levels keeps all lives equally skewed. */
export function effortFor(life: number): number {
  return Math.min(Math.max(Math.round(EFFORT.perLevel * Math.log(life / SHORT_LIFE)), EFFORT.least), EFFORT.most);
}
