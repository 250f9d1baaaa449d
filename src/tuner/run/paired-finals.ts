// The finals that follow the evolution strategy, as plain data, and what they have found so far.
import { isDeepStrictEqual } from 'node:util';
import {
  asFigure,
  type DifferenceVerdict,
  type Goal,
  leads,
  PAIRED_T,
  type Results,
  type Statistics,
} from '../measure/paired.js';
import type { Entrant, FinalsRecord } from './finals.js';
import type { FinalsOutcome, Standing } from './outcome.js';

export interface PairedEntrant extends Entrant {
  /** All who race, or are confirmed, together meet the same seeds in the same order. */
  readonly results: Results;
}

/** Its budget counts runs. */
export interface PairedFinals extends FinalsRecord {
  readonly format: 'paired';
  readonly stage: 'final' | 'confirm' | 'done';
  /** The first wins unless another is better beyond doubt. */
  readonly racers: readonly PairedEntrant[];
  /** On fresh seeds: the winner, and then the start, unless there is none or it is the winner. */
  readonly confirmed: readonly PairedEntrant[];
}

export const NO_PAIRS: DifferenceVerdict = { verdict: 'unclear', difference: null, pairs: 0, found: null, start: null };

function standingsOf(entrants: readonly PairedEntrant[], { meanOf }: Statistics): Standing[] {
  return entrants.flatMap(({ weights, origin, results }) => {
    const mean = meanOf(results);
    return mean ? [{ weights, origin, games: results.length, figure: asFigure(mean) }] : [];
  });
}

/** The start stays the answer where the winner has done no better. */
export function pairedOutcome(
  { racers, confirmed }: PairedFinals,
  goal: Goal,
  statistics: Statistics = PAIRED_T,
): FinalsOutcome {
  const { meanOf, compare } = statistics;
  const [winner = racers[0], start]: readonly (PairedEntrant | undefined)[] = confirmed;
  const isBeaten = start && start.results.length > 0 && !leads(winner.results, start.results, goal);
  const answer = isBeaten ? start : winner;
  const mean = confirmed.length > 0 ? meanOf(answer.results) : null;
  const losers = racers.filter(({ weights }) => !isDeepStrictEqual(weights, winner.weights));
  const others = [...confirmed.filter((entrant) => entrant !== answer), ...losers];
  return {
    answer: { weights: answer.weights, origin: answer.origin, fitness: mean?.value ?? answer.fitness },
    figure: mean ? asFigure(mean) : undefined,
    fields: { mean },
    versusStart: start && {
      ...compare(winner.results, start.results, goal),
      // The answer is then the start itself.
      ...(isBeaten && { verdict: 'unclear' as const }),
      found: meanOf(winner.results),
      start: meanOf(start.results),
    },
    table: { rankedBy: 'paired test', ranking: standingsOf([answer, ...others], statistics) },
  };
}
