// Measures a program with one set of parameters, or with two on the same seeds.

import * as z from 'zod';
import { InputError, refuseUnknownOptions } from '../../../game/errors.js';
import { conform } from '../../input/conform.js';
import { LIMITS, refuseLongDetails } from '../../input/limits.js';
import { listNames, quote } from '../../input/names.js';
import type { NamedNumber } from '../../input/param-file.js';
import { seedSchema, threadsSchema } from '../../input/schemas.js';
import { playInOrder } from '../../jobs/evaluator.js';
import { type EvaluatorOptions, withEvaluator } from '../../jobs/open.js';
import type { Measures, ProgramResult } from '../../jobs/processes/program.js';
import { getsSeed, givesNumber, placeholdersIn, programFiles } from '../../jobs/processes/program.js';
import { watching } from '../../measure/watching.js';
import { DEFAULT_GAMES } from '../../measure/whole-games.js';
import type { Background } from '../../stats/paired.js';
import { comparePaired, failuresIn, meanOf } from '../../stats/paired.js';
import type { Mean, Verdict } from '../../stats/verdict.js';
import type { Params } from '../space.js';
import { firstRunFailed } from './check.js';
import { checkPlaceholders, jobOf, type Runnable, runnableOf } from './jobs.js';
import { loadParams, startingNumbers } from './params.js';
import { type ProgramOptions, paramsSchema, programSchema } from './program-options.js';

export const evaluateProgramSchema = programSchema
  .extend({
    against: paramsSchema,
    games: z.int().min(1).max(LIMITS.gamesOfProgram),
    details: z.boolean(),
    seed: seedSchema,
    threads: threadsSchema,
  })
  .partial();

export type EvaluateProgramOptions = z.output<typeof evaluateProgramSchema>;

export interface EvaluateProgramEnvironment extends Pick<EvaluatorOptions, 'redis' | 'signal' | 'onNotice'> {
  readonly onProgress?: (progress: { runs: number; planned: number; seconds: number }) => void;
}

export type GameOfProgram = Pick<ProgramResult, 'value' | 'failure' | 'measures'> & { readonly seed: number };

export interface MeasuredParams {
  readonly params: Params;
  /** The mean is that of the games that gave a result. */
  readonly mean: Mean;
  readonly games: number;
  readonly failures: number;
  /** How the first of those failed. */
  readonly failure?: string;
  /** The mean of each measure, over the games that reported it. */
  readonly measures?: Measures;
  /** With `details`, each game has its result here, in the order of the seeds. */
  readonly results?: readonly GameOfProgram[];
}

export interface ProgramMeasurement extends MeasuredParams {
  readonly against?: MeasuredParams;
  readonly comparison?: Verdict;
  readonly seconds: number;
}

function sideOf(options: ProgramOptions): Runnable {
  const given = loadParams(options.params);
  const [range] = given.ranges.keys();
  if (range) throw new InputError(`${quote(range)} has a range, which only tune takes; give it one value`);
  const runnable = runnableOf(options, given.file, startingNumbers(given, options.integers));
  return { ...runnable, files: programFiles(runnable.program).code };
}

/** The second side's numbers go by name into the order of the first's, which is the order of `{values}`. */
function alignedByName([own, other]: readonly Runnable[]): Runnable[] {
  if (!other) return [own];
  const [first, second] = [own, other].map(({ numbers }) => new Map(numbers.map(({ name }, place) => [name, place])));
  const typed = placeholdersIn(own.program.command);
  const unmatched = [...first.keys(), ...second.keys()].filter(
    (name) =>
      first.has(name) !== second.has(name) &&
      (own.program.stream || typed.some((placeholder) => givesNumber(placeholder, name))),
  );
  if (unmatched.length > 0)
    throw new InputError(
      `only one of --params and --against has a number for ${listNames(unmatched)}; give both the same names`,
    );
  const placeOf = ({ name }: NamedNumber): number => first.get(name) ?? first.size;
  return [own, { ...other, numbers: other.numbers.toSorted((a, b) => placeOf(a) - placeOf(b)) }];
}

/** The parameters in which two sides differ, which the command must get for a comparison to mean anything. */
function differences([own, other]: readonly Runnable[]): string[] {
  const valuesOf = ({ numbers }: Runnable): Map<string, number> =>
    new Map(numbers.map(({ name, value }) => [name, value]));
  const [first, second] = [valuesOf(own), valuesOf(other ?? own)];
  return [...new Set([...first.keys(), ...second.keys()])].filter((name) => first.get(name) !== second.get(name));
}

/** What one side's games have shown so far. */
class SideTally {
  readonly values: (number | null)[] = [];
  readonly #games: GameOfProgram[] = [];
  readonly #measures = new Map<string, { sum: number; count: number }>();
  #failure: string | undefined;

  constructor(private readonly keepsGames: boolean) {}

  add({ value, failure, measures }: ProgramResult, seed: number): void {
    this.values.push(value);
    this.#failure ??= failure;
    if (this.keepsGames) this.#games.push({ seed, value, failure, measures });
    for (const [name, number] of Object.entries(measures ?? {})) {
      const { sum, count } = this.#measures.get(name) ?? { sum: 0, count: 0 };
      this.#measures.set(name, { sum: sum + number, count: count + 1 });
    }
  }

  measured({ numbers }: Runnable, background: Background): MeasuredParams {
    const means = [...this.#measures].map(([name, { sum, count }]) => [name, sum / count]);
    return {
      params: Object.fromEntries(numbers.map(({ name, value }) => [name, value])),
      mean: meanOf(this.values, background) as Mean,
      games: this.values.length,
      failures: failuresIn(this.values),
      failure: this.#failure,
      ...(means.length > 0 && { measures: Object.fromEntries(means) }),
      ...(this.keepsGames && { results: this.#games }),
    };
  }
}

/** Rejects if the first run of either side fails, or with the signal's reason. */
export async function evaluateProgram(
  options: EvaluateProgramOptions,
  environment: EvaluateProgramEnvironment = {},
): Promise<ProgramMeasurement> {
  refuseUnknownOptions(environment, ['redis', 'signal', 'onProgress', 'onNotice'], 'the second argument');
  const {
    against,
    games = DEFAULT_GAMES,
    seed = 1,
    threads,
    details = false,
    ...own
  } = conform(evaluateProgramSchema, options);
  if (own.command === undefined && own.function === undefined)
    throw new InputError('a command or a function must say what to measure; give one');
  if (details) refuseLongDetails(games);
  const sides = alignedByName([own, ...(against === undefined ? [] : [{ ...own, params: against }])].map(sideOf));
  const [{ program }] = sides;
  checkPlaceholders(program, differences(sides));
  const background = { goal: own.goal ?? 'max', isUnseeded: !getsSeed(program) };
  const tallies = sides.map(() => new SideTally(details));
  const planned = games * sides.length;
  let runs = 0;
  const seconds = await withEvaluator(
    { ...environment, threads },
    (evaluator) => {
      const play = async (index: number): Promise<[ProgramResult, seed: number]> => {
        const [side, game] = [index % sides.length, Math.floor(index / sides.length)];
        const job = jobOf(sides[side], sides[side].numbers, `${seed}/evaluate/${game}`);
        const result = await evaluator.run(job);
        if (game === 0 && result.value === null) throw firstRunFailed(program, job, result);
        runs++;
        return [result, job.seed];
      };
      const report = ({ seconds }: { seconds: number }): void => environment.onProgress?.({ runs, planned, seconds });
      return watching(evaluator, environment, report, (elapsed) =>
        playInOrder(planned, play, (played, index) => tallies[index % sides.length].add(...played)).then(elapsed),
      );
    },
    { programs: sides.map(({ program }) => program) },
  );
  const [first, second] = tallies;
  return {
    ...first.measured(sides[0], background),
    ...(second && {
      against: second.measured(sides[1], background),
      comparison: comparePaired(first.values, second.values, background),
    }),
    seconds,
  };
}
