// What `resume` takes up where it is given no name.

import { pairsToPlay } from '../competition/standing.js';
import { summarizeExperiment } from '../experiment/results.js';
import type { Store } from './store.js';

interface Candidate {
  readonly name: string;
  readonly isDone: boolean;
  readonly isHeld: boolean;
}

/** The latest unfinished run, preferring one that nobody is working on. Failing that, the latest. */
function latestAmong(kinds: readonly (readonly Candidate[])[]): string | undefined {
  const unfinished = kinds.map((kind) => kind.filter(({ isDone }) => !isDone)).find(({ length }) => length > 0) ?? [];
  return (
    unfinished.findLast(({ isHeld }) => !isHeld) ??
    unfinished.at(-1) ??
    kinds.find(({ length }) => length > 0)?.at(-1)
  )?.name;
}

function tuningRuns(store: Store): Candidate[] {
  const runs = store.runs().filter(({ settings }) => !settings.experiment);
  return runs.map(({ name, progress, holder }) => ({
    name,
    isDone: progress.phase === 'done',
    isHeld: Boolean(holder),
  }));
}

export function tuningRunToResume(store: Store): string | undefined {
  return latestAmong([tuningRuns(store)]);
}

/** Tuning runs go before experiments, and those before matches and tournaments. */
export function nameToResume(store: Store): string | undefined {
  const experiments = store.experiments
    .names()
    .flatMap((name) => store.experiments.find(name) ?? [])
    .map(summarizeExperiment);
  return latestAmong([
    tuningRuns(store),
    experiments.map(({ run, status }) => ({ name: run, isDone: status === 'finished', isHeld: status === 'running' })),
    store.competitions
      .all()
      .map((one) => ({ name: one.name as string, isDone: pairsToPlay(one) === 0, isHeld: Boolean(one.holder) })),
  ]);
}
