import { InputError } from '../../game/errors.js';

/** Well above real use. Past them a typo would fill the memory or the disk, so it is refused at once. */
export const LIMITS = {
  particles: 100_000,
  iterations: 1_000_000_000,
  threads: 512,
  gamesPerEvaluation: 100_000,
  gamesPerMeasurement: 100_000_000,
  maxLines: 1_000_000_000_000,
  /** A program's results are all kept until they are compared. */
  gamesOfProgram: 10_000_000,
  gamesInDetail: 1_000_000,
  parameters: 10_000,
  /** A game of a program may report this many numbers beside its result. */
  measures: 100,
  /** A timer cannot wait much longer than this many seconds. */
  timeout: 2_000_000,
  nameLength: 100,
  experimentRuns: 2000,
  players: 64,
  fileBytes: 2 ** 20,
  nesting: 32,
  /** A few lines of YAML aliases could otherwise stand for billions of values. */
  aliasedValues: 10_000,
} as const;

export const TOO_DEEP = `it nests deeper than ${LIMITS.nesting} levels; flatten it`;

export function refuseDeepNesting(depth: number): void {
  if (depth >= LIMITS.nesting) throw new InputError(TOO_DEEP);
}

export function refuseLongDetails(games = 0): void {
  if (games > LIMITS.gamesInDetail)
    throw new InputError(
      `--details lists at most ${LIMITS.gamesInDetail.toLocaleString('en-US')} games; give fewer --games, or leave it out`,
    );
}
