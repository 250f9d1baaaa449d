// Finals as database version 1 stored them, held by whole games. They can be read, but not carried on.
import { estimate, type Tally } from '../measure/statistics.js';
import type { Entrant, FinalsRecord, FinalsState, Standing } from './finals.js';

export interface FinalsV1 extends FinalsRecord {
  readonly field: readonly (Entrant & { readonly tally: Tally; readonly droughtTally?: Tally })[];
  readonly fieldHeight: number;
  readonly drought?: { readonly height: number };
}

export type StoredFinals = FinalsState | FinalsV1;

export function isV1(finals: StoredFinals): finals is FinalsV1 {
  return 'fieldHeight' in finals;
}

export function standingsV1({ field, drought }: FinalsV1): Standing[] {
  return field
    .filter(({ tally }) => tally.games > 0)
    .map(({ weights, origin, tally, droughtTally }) => ({
      weights,
      origin,
      ...estimate(tally),
      drought: drought && droughtTally?.games ? { height: drought.height, ...estimate(droughtTally) } : undefined,
    }));
}
