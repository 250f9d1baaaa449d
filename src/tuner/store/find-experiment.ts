import { type ExperimentSummary, summarizeExperiment } from '../experiment/results.js';
import { readIfExists } from './store.js';

export function findExperiment(db: string, name: string | undefined): ExperimentSummary | undefined {
  const experiment = name === undefined ? undefined : readIfExists(db, (store) => store.experiments.find(name));
  return experiment && summarizeExperiment(experiment);
}

/** The experiments are oldest first. */
export function listExperiments(db: string): ExperimentSummary[] {
  const all = readIfExists(db, ({ experiments }) =>
    experiments.names().flatMap((name) => experiments.find(name) ?? []),
  );
  return (all ?? []).map(summarizeExperiment);
}
