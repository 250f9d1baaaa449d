import type { Weights } from '../../ai/weights.js';
import { type Estimate, estimate, type Tally } from '../measure/statistics.js';

export interface Contender {
  readonly weights: Weights;
  readonly origin: 'swarm' | 'refined';
  /** The swarm's score; refined weights have none until they win. */
  readonly fitness?: number;
  /** Its games in the present race. */
  readonly tally: Tally;
  readonly droughtTally?: Tally;
}

export interface Cloud {
  /** Of length 1. */
  readonly centre: number[];
  /** Turns a standard normal draw into an offset from the centre. */
  readonly shape: number[][];
  /** The centres of the latest rounds. */
  readonly trail: number[][];
}

export interface Refining {
  readonly cloud: Cloud;
  readonly rounds: number;
  /** The round at which the cloud starts afresh with droughts; `rounds` if it never does. */
  readonly secondPass: number;
}

/** The finals between two rounds. A round depends on this alone, so one that is cut short replays from the cache. */
export interface FinalsState {
  readonly stage: 'heats' | 'refine' | 'final' | 'confirm' | 'done';
  /** Within the stage. */
  readonly round: number;
  /** In pieces. */
  readonly budget: number;
  readonly spent: number;
  readonly games: number;
  /** The leaders tied at the cap, so they are told apart on lower boards, where games end. */
  readonly ladder: boolean;
  /** The board in use, and the lines that a game on it is expected to last. */
  readonly height: number;
  readonly life: number;
  /** The second board of the ladder, from the second pass of the refining on: see drought.ts. */
  readonly drought?: { readonly height: number; readonly life: number };
  /** Best first. The first `racing` have not been dropped. */
  readonly field: readonly Contender[];
  readonly racing: number;
  readonly fieldHeight: number;
  readonly refining?: Refining;
  readonly winner?: Contender & { readonly fitness: number };
  readonly confirmation: Tally;
}

export interface Standing extends Estimate {
  readonly weights: Weights;
  readonly origin: Contender['origin'];
  /** With uniform pieces. Where it is given, the ranking is by the product of the two means. */
  readonly drought?: Estimate & { readonly height: number };
}

const STANDINGS_SHOWN = 8;

export function standings({ field, drought }: FinalsState): Standing[] {
  return field
    .filter(({ tally }) => tally.games > 0)
    .slice(0, STANDINGS_SHOWN)
    .map(({ weights, origin, tally, droughtTally }) => ({
      weights,
      origin,
      ...estimate(tally),
      drought: drought && droughtTally?.games ? { height: drought.height, ...estimate(droughtTally) } : undefined,
    }));
}
