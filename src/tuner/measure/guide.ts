// Learns from each round of climbs what danger looks like for these weights, so that the next round finds it sooner.

import { Matrix, solve } from 'ml-matrix';
import type { ClimbResult } from '../../ai/life/climb.js';
import type { Danger, Score } from '../../ai/life/game-walk.js';
import type { Lesson } from '../../ai/life/lesson.js';
import { SYMPTOMS } from '../../ai/life/symptoms.js';
import type { Rules } from '../../game/rules.js';

interface Evidence {
  readonly lesson: Lesson;
  readonly weight: number;
}

export interface Guide {
  readonly score: Score;
  /** The mean of all lessons so far, the older counting for less. */
  readonly memory: Evidence | null;
}

function rounded(weight: number): number {
  return Number(weight.toFixed(DECIMALS)) + 0;
}

function scoreOf(weights: Readonly<Record<string, number | undefined>>, scale = 1): Score {
  return SYMPTOMS.map((name) => rounded(scale * (weights[name] ?? 0)));
}

/** What is left of a round's lesson a round later. */
const RETENTION = 0.9;
/** Holds a weight near where it was, unless the evidence is clear. */
const STIFFNESS = 0.25;
/** A climb's say grows with this power of the deaths that it found. */
const SAY = 0.5;
/** Where the weights differ, the most that a climb counts for, in typical climbs. */
const MOST_DEATHS = 10;
/** In lines. Below it, splitting gains nothing over whole games. */
export const SHORT_LIFE = 100;
const DECIMALS = 3;

/** High stacks and several wells: enough to find some deaths to learn from. */
export const FIRST_GUIDE: Guide = {
  score: scoreOf({ 'heights.mean': 0.5, 'cells.firstWell': 0.2, 'cells.secondWell': 0.5, 'cells.secondBasin': 0.5 }),
  memory: null,
};

/** What is assumed of a life until it has been measured. */
export const FIRST_LIFE = 1e8;

function blend(parts: readonly Evidence[]): Evidence {
  const weight = parts.reduce((total, part) => total + part.weight, 0);
  const mean = (key: keyof Lesson): number[] =>
    parts[0].lesson[key].map((_, index) =>
      parts.reduce((sum, part) => sum + (part.weight / weight) * part.lesson[key][index], 0),
    );
  return { lesson: { products: mean('products'), targets: mean('targets') }, weight };
}

function fit({ products, targets }: Lesson, before: Score): Score {
  const entry = (row: number, column: number): number =>
    row < column ? entry(column, row) : products[(row * (row + 1)) / 2 + column] + (row === column ? STIFFNESS : 0);
  const matrix = new Matrix(before.map((_, row) => before.map((_, column) => entry(row, column))));
  const pulls = Matrix.columnVector(targets.map((target, index) => target + STIFFNESS * before[index]));
  return solve(matrix, pulls).getColumn(0).map(rounded);
}

/**
 * A climb that stumbles on a trap which the others missed has the most to say, so the next round looks for that trap.
 * And rounds that miss it again say too little to unlearn it. Where the weights change from round to round,
 * their typical `life` puts the rounds on one scale, and keeps the worst weights from having all the say.
 */
export function learn(guide: Guide, climbs: readonly ClimbResult[], life?: number): Guide {
  const say = (deaths: number): number =>
    (life ? Math.min(life * deaths, MOST_DEATHS) : deaths) ** SAY || Number.MIN_VALUE;
  const news = climbs.flatMap(({ lesson, deaths }) => (lesson ? [{ lesson, weight: say(deaths) }] : []));
  if (news.length === 0) return guide;
  const memory = blend(guide.memory ? [...news, { ...guide.memory, weight: RETENTION * guide.memory.weight }] : news);
  return { score: fit(memory.lesson, guide.score), memory };
}

const MOST_LEVELS = 30;

/** About how many levels lie between a calm board and death. */
function levelsTo(life: number): number {
  return Math.min(Math.log(life / SHORT_LIFE), MOST_LEVELS);
}

/** Rows between an ordinary stack and the ceiling that do not count towards a death. */
const SLACK_ROWS = 4;
/** For each level: in outline, the score that is learned for weights which die with two deep wells. */
const WELLS_LOOKOUT = {
  'cells.secondWellOnset': 0.07,
  'cells.secondBasinOnset': 0.05,
  'cells.secondBasin': 0.025,
  waitForI: 0.025,
};

/**
 * A learned score that knows one way of dying well can be blind to the next, and then never learns it. So two lookouts
 * that cannot be retrained stand beside it: one for a stack that rises, and one for a second well.
 */
export function dangerFor({ score }: Guide, life: number, { height }: Rules): Danger | null {
  if (life < SHORT_LIFE) return null;
  const levels = levelsTo(life);
  return [score, scoreOf({ 'heights.mean': 1 / (height - SLACK_ROWS) }, levels), scoreOf(WELLS_LOOKOUT, levels)];
}

const EFFORT = { least: 36, perLevel: 5 };

/** Each level adds variance to a climb, so effort in proportion to the levels keeps all lives equally skewed. */
export function effortFor(life: number): number {
  return Math.max(Math.round(EFFORT.perLevel * levelsTo(life)), EFFORT.least);
}
