// What follows the swarm: a search that starts from its best position.

export interface Outcome {
  readonly position: number[];
  readonly value: number;
  /** It completes a generation. */
  readonly endsIteration?: boolean;
}

export interface Probe {
  /** Names the position to `tell`. */
  readonly probe: number;
  readonly position: number[];
}

export interface Polish {
  readonly done: boolean;
  ask(): Probe | undefined;
  /** Takes in the values whose turn has come, and gives each as it does so. */
  tell(probe: number, value: number): Iterable<Outcome>;
  /** Ends it early. A polish without this has a budget of its own, beyond the reach of the stop rules. */
  cut?(): void;
}
