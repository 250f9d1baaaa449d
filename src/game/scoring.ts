/** For clearing 1, 2, 3 and 4 lines at once, with no level factor, drop points or bonuses. */
export const POINTS = { nes: [40, 100, 300, 1200], guideline: [100, 300, 500, 800] } as const;

export type Scoring = keyof typeof POINTS;
export const SCORINGS = Object.keys(POINTS) as Scoring[];

/** How many singles, doubles, triples and tetrises. */
export type Clears = readonly number[];

export const NO_CLEARS: Clears = [0, 0, 0, 0];

export function pointsFor(scoring: Scoring, lines: number): number {
  return POINTS[scoring][lines - 1] ?? 0;
}

export function scoreOf(scoring: Scoring, clears: Clears): number {
  return clears.reduce((score, count, index) => score + count * POINTS[scoring][index], 0);
}
