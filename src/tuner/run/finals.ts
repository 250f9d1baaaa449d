import type { Weights } from '../../ai/weights.js';
import type { Guide } from '../measure/guide.js';
import { type ClimbTally, estimateLife, type Life } from '../measure/life-statistics.js';
import { type Estimate, estimate, type Tally } from '../measure/statistics.js';

export interface Entrant {
  readonly weights: Weights;
  readonly origin: 'swarm' | 'refined';
  /** The swarm's score; refined weights have none until they win. */
  readonly fitness?: number;
}

/** Climbs or whole games, whichever the objective is judged by. */
export type Evidence = ClimbTally | Tally;

export interface Contender<E extends Evidence = Evidence> extends Entrant {
  /** From the present race. */
  readonly tally: E;
}

export interface Cloud {
  /** Of length 1. */
  readonly centre: number[];
  /** Turns a standard normal draw into an offset from the centre. */
  readonly shape: number[][];
  /** The centres of the latest rounds. */
  readonly trail: number[][];
}

export interface Milestone {
  readonly seconds: number;
  readonly typical: number;
}

/** What the finals of every release have in common. */
export interface FinalsRecord {
  readonly stage: 'heats' | 'refine' | 'final' | 'confirm' | 'done';
  /** In pieces. */
  readonly budget: number;
  readonly spent: number;
  /** Climbs included. */
  readonly games: number;
  readonly winner?: Entrant & { readonly fitness: number };
  /** The winner's whole games, on seeds that had no say. */
  readonly confirmation: Tally;
}

/** The finals between two rounds. A round depends on this alone, so one that is cut short replays from the cache. */
export interface FinalsState extends FinalsRecord {
  /** Within the stage. */
  readonly round: number;
  /** From the latest round: the effort of a trial that can be relied on, and the pieces that a unit of it takes. */
  readonly pace: { readonly effort: number; readonly cost: number };
  /** The median life or score in the latest round. */
  readonly typical?: number;
  /** Where trials are climbs. */
  readonly guide?: Guide;
  /** One for each round, for the chart. They have no say. */
  readonly milestones?: readonly Milestone[];
  /** Best first. The first `racing` have not been dropped. */
  readonly field: readonly Contender[];
  readonly racing: number;
  readonly refining?: { readonly cloud: Cloud; readonly rounds: number };
  /** The least budget that would have chosen well. Known once the refining is over. */
  readonly neededBudget?: number;
  /** The winner's climbs, on seeds that had no say. */
  readonly life?: ClimbTally;
}

/** A climb counts as a game here, and as capped if it found no death. */
export interface Standing extends Estimate {
  readonly weights: Weights;
  readonly origin: Entrant['origin'];
  /** Only in finals that were held by whole games: a second score, with uniform pieces. */
  readonly drought?: Estimate & { readonly height: number };
}

function asGames(tally: Evidence): Estimate {
  if ('games' in tally) return estimate(tally);
  const { meanLines, interval, climbs } = estimateLife(tally);
  return { meanLines, interval, games: climbs, capped: climbs - tally.logs.count, meanPlayed: tally.lines / climbs };
}

export function standings({ field }: FinalsState): Standing[] {
  return field
    .map(({ weights, origin, tally }) => ({ weights, origin, ...asGames(tally) }))
    .filter(({ games }) => games > 0);
}

export function lifeOfWinner({ life }: FinalsState): Life | null {
  return life ? estimateLife(life) : null;
}

/** `after`, with a milestone if a round has measured something since `before`. */
export function withMilestone(before: FinalsState, after: FinalsState, seconds: number): FinalsState {
  const { typical, milestones = [] } = after;
  if (typical === undefined || typical === before.typical) return after;
  return { ...after, milestones: [...milestones, { seconds, typical }] };
}
