// A whole run as CSV: a row for each evaluation of its search, and for each round of its finals.

import { problemOf } from '../problems/registry.js';
import { vectorOf } from '../problems/space.js';
import type { HistoryRow, Run, TrailRow } from '../run/state.js';
import type { Store } from '../store/store.js';
import { type Cell, csvRows } from './tables.js';

/** Gives the text a page at a time, so that memory stays flat. */
export function* historyCsv({ history, trail }: Store, { id, settings, progress }: Run): Generator<string> {
  const [{ features, games, check }, { costOf, terms }] = [settings, problemOf(settings)];
  const rounds = trail.of(id).filter(({ stage }) => stage !== 'search');
  const measureNames = history.measureNames(id);
  let spent = check?.runs ?? 0;
  const ofSearch = ({
    evaluation,
    particle,
    iteration,
    seconds,
    weights,
    fitness,
    best,
    measures = {},
  }: HistoryRow): Cell[] => {
    const reported = measureNames.map((name) => (Object.hasOwn(measures, name) ? measures[name] : null));
    const values = weights ? weights.split(',').map(Number) : features.map(() => null);
    spent += costOf(fitness, games);
    return [
      evaluation,
      particle,
      iteration,
      Number(seconds.toFixed(3)),
      fitness,
      best,
      ...values,
      'search',
      spent,
      ...reported,
    ];
  };
  const ofFinals = ({ stage, round, seconds, value, weights, ...row }: TrailRow): Cell[] => {
    spent = Math.max(spent, row.spent);
    return [
      null,
      null,
      round,
      Number(seconds.toFixed(3)),
      value,
      null,
      ...vectorOf(weights, features),
      stage,
      spent,
      ...measureNames.map(() => null),
    ];
  };
  const roundsBefore = (evaluation: number): Cell[][] => {
    const later = rounds.findIndex(({ evaluations }) => evaluations >= evaluation);
    return rounds.splice(0, later < 0 ? rounds.length : later).map(ofFinals);
  };

  const [before, after] = [
    ['evaluation', 'particle', 'iteration', 'seconds', 'fitness', 'best'],
    ['stage', terms.costUnit],
  ];
  // A parameter or a measure with the name of another column is told apart from that.
  const taken = new Set([...before, ...after]);
  const distinct = (name: string, prefix: string): string => {
    if (taken.has(name)) return distinct(`${prefix}.${name}`, prefix);
    taken.add(name);
    return name;
  };
  const names = features.map((name) => distinct(name, 'params'));
  yield csvRows([[...before, ...names, ...after, ...measureNames.map((name) => distinct(name, 'measures'))]]);
  for (const page of history.pages(id, progress.evaluations))
    yield csvRows(page.flatMap((row) => [...roundsBefore(row.evaluation), ofSearch(row)]));
  yield csvRows(roundsBefore(Number.POSITIVE_INFINITY));
}
