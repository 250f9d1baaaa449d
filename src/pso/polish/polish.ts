// What follows the swarm: a search that starts from its best position.

export interface Outcome {
  readonly position: number[];
  readonly value: number;
  /** It completes a generation. */
  readonly endsIteration?: boolean;
}

export interface Polish {
  readonly done: boolean;
  /** `probe` names the position to `tell`. */
  ask(): { probe: number; position: number[] } | undefined;
  /** Takes in the values whose turn has come, and gives each as it does so. */
  tell(probe: number, value: number): Iterable<Outcome>;
}
