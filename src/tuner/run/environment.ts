// What surrounds a run. It is apart from the store, so that the public types do not need those of SQLite.

import type { EvaluatorOptions } from '../jobs/open.js';
import type { Run } from './state.js';

export interface Oversight extends Pick<EvaluatorOptions, 'signal' | 'onNotice' | 'clock'> {
  /** Hears of the run as it starts, and a few times a second after. */
  readonly onUpdate?: (run: Run) => void;
}

/** The environment says where a run is kept and played, and who watches. None of it changes a result. */
export interface RunEnvironment extends Omit<EvaluatorOptions, 'threads'>, Oversight {
  readonly db?: string;
  /** Allows a stored command or feature module that this user did not start on this machine. */
  readonly trust?: boolean;
}

export interface ExperimentProgress {
  readonly run: string;
  /** How many runs there are, and how many are done, with a fraction for each that is under way. */
  readonly planned: number;
  readonly done: number;
  /** What the runs have spent since this call began. */
  readonly spent: number;
  readonly costUnit: string;
}

export interface ExperimentEnvironment extends Omit<RunEnvironment, 'onUpdate'> {
  readonly onProgress?: (progress: ExperimentProgress) => void;
}
