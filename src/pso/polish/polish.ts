// What follows the swarm: a search that starts from its best position.

export interface ProbeResult {
  readonly position: number[];
  readonly value: number;
  /** The best value of the generation that it completes, if it does. */
  readonly generationBest?: number;
}

export interface Probe {
  /** Names the position to `tell`. */
  readonly probe: number;
  readonly position: number[];
}

export interface Polish {
  readonly done: boolean;
  ask(): Probe | undefined;
  /** Applies the values that are now due, and yields each. */
  tell(probe: number, value: number): Iterable<ProbeResult>;
  /** Ends it early. */
  cut(): void;
}
