// Finals as earlier releases stored them, which were all of our own weights. They are read as they were, and held
// afresh if they have to go on.
import { estimateLife, type ReplicationTally } from '../measure/life-statistics.js';
import { type Estimate, estimate, type Tally } from '../measure/statistics.js';
import { figureIn } from '../measure/wording.js';
import type { ProblemSettings } from '../problems/problem.js';
import type { WeightsSettings } from '../problems/weights/settings.js';
import type { Entrant, FinalsRecord, FinalsState } from './finals.js';
import type { FinalsOutcome } from './outcome.js';

type StoredReplications = Omit<ReplicationTally, 'count'> & { readonly climbs: number };

export interface EarlierFinals extends FinalsRecord {
  /** In the order of the race. */
  readonly field: readonly (Entrant & { readonly tally: Tally | StoredReplications; readonly droughtTally?: Tally })[];
  readonly winner?: Entrant;
  readonly confirmation: Tally;
  /** The first release kept a number of its own here. */
  readonly life?: StoredReplications | number;
  /** These two are of the first release, which raced by whole games on lower boards. */
  readonly fieldHeight?: number;
  readonly drought?: { readonly height: number };
}

export function isEarlier(finals: FinalsState | EarlierFinals): finals is EarlierFinals {
  return !('format' in finals);
}

function asGames(tally: Tally | StoredReplications): Estimate {
  if ('games' in tally) return estimate(tally);
  const { meanLines, interval, climbs: games } = estimateLife({ ...tally, count: tally.climbs });
  return { meanLines, interval, games, capped: games - tally.logs.count, meanPlayed: tally.lines / games };
}

export function earlierOutcome(finals: EarlierFinals, settings: ProblemSettings): FinalsOutcome {
  const { rules, maxLines } = settings as WeightsSettings;
  const { field, winner, confirmation, life: stored, fieldHeight = rules.height, drought } = finals;
  const raced = field.filter(({ tally }) => asGames(tally).games > 0);
  const first = raced[0] && asGames(raced[0].tally);
  const leader = first && { fitness: first.meanScore ?? Math.min(first.meanLines, maxLines), ...raced[0] };
  const life = typeof stored === 'object' ? estimateLife({ ...stored, count: stored.climbs }) : null;
  const confirmed = confirmation.games > 0 ? estimate(confirmation) : null;
  const measured = life ?? confirmed;
  const ranking = raced.map(({ weights, origin, tally, droughtTally }) => ({
    weights,
    origin,
    ...asGames(tally),
    drought: drought && droughtTally?.games ? { height: drought.height, ...estimate(droughtTally) } : undefined,
    figure: figureIn(asGames(tally)),
  }));
  const table = { height: fieldHeight, rankedBy: 'race', ranking } as const;
  return {
    answer: winner ?? leader ?? field.find(({ fitness }) => fitness !== undefined),
    figure: measured ? figureIn(measured) : undefined,
    fields: { life, confirmed },
    table,
  };
}
