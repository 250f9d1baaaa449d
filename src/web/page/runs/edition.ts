import type { RunDetail } from '../../views.js';

const GROWTH = 1.1;

/** Changes when what was worked out from a run's history should be again: in a live run, once it has grown by a tenth. */
export function editionOf({ status, evaluations }: RunDetail): number {
  return status === 'running' ? Math.floor(Math.log(evaluations) / Math.log(GROWTH)) : evaluations;
}
