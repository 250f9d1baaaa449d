// The first games of a program: does it work, how long does it take, how noisy is it, and does it repeat?

import jStat from 'jstat';
import { InputError } from '../../../game/errors.js';
import type { FileDigests } from '../../input/code-files.js';
import { listNames, printable, shellQuote } from '../../input/names.js';
import { formatCount, formatValue } from '../../input/numbers.js';
import { formatNumber } from '../../input/param-file.js';
import { withoutSecrets } from '../../input/secrets.js';
import type { Evaluator } from '../../jobs/evaluator.js';
import type { Program } from '../../jobs/processes/program.js';
import { commandFor, getsSeed, type ProgramJob, type ProgramResult } from '../../jobs/processes/program.js';
import type { Check, KnownSample } from '../problem.js';
import type { Params } from '../space.js';
import type { Parameter } from './parameters.js';
import { patternsFor } from './patterns.js';
import { candidateMaker, jobFor, type ProgramSettings } from './settings.js';

/** Which seed each run of the start has. A check that can afford fewer has the first of them. */
const START_SEEDS = [0, 0, 1, 2, 1];
/** A program that ignores its seed may have agreed with itself by chance at the check, but hardly so many more times. */
const REPLAYS = 6;

export interface Findings extends Omit<Check, 'seconds'> {
  /** The version that played the first game, which on a cluster is a worker's. */
  readonly code?: FileDigests;
  /** These lines tell the user what the check found. */
  readonly lines: readonly string[];
}

/** A message shows no more of a command, which may hold thousands of numbers. */
const LONGEST_COMMAND = 600;
const MOST_DESCRIBED = 12;

function describeFailure(program: Program, job: ProgramJob, { failure }: ProgramResult): string {
  if (program.function) return `${failure}`;
  const command = commandFor(withoutSecrets(program.command), job);
  return `${failure}. The command was: ${command.length > LONGEST_COMMAND ? `${command.slice(0, LONGEST_COMMAND)}…` : command}`;
}

export function firstRunFailed(program: Program, job: ProgramJob, result: ProgramResult): InputError {
  return new InputError(`the program's first game failed: ${describeFailure(program, job, result)}`);
}

function describeParameter({ name, start, step, integer, bounded, bounds }: Parameter): string {
  const limits = bounded ? `within ${bounds.join('..')}` : 'without bounds';
  const from = formatNumber({ value: start, whole: true });
  return printable(
    `  ${name}: from ${from}, by steps of about ${formatValue(step)}, ${limits}${integer ? ', whole' : ''}`,
  );
}

function describeNoise(values: readonly number[], repeats: boolean, { program }: ProgramSettings): string {
  if (values.length < 2) return `The start gave ${formatValue(values[0])}.`;
  const deviation = jStat.stdev(values, true);
  const gave = `The start gave ${values.map(formatValue).join(', ')}: a standard deviation of ${formatValue(deviation)}.`;
  if (program.contest) return `${gave} Candidates get the same pieces and garbage.`;
  const hasSeed = getsSeed(program);
  if (!repeats) {
    const cause = hasSeed
      ? `The program ignores ${program.stream ? 'its seed' : '{seed}'}, or has other luck too`
      : 'The command has no {seed}';
    return `${gave} ${cause}, so no result is cached or paired.`;
  }
  if (deviation > 0) return `${gave} A seed repeats its result, so candidates share seeds.`;
  return `${gave} If the program always plays the same game, the answer will suit only that game${hasSeed ? '' : '; give it {seed}'}.`;
}

/** Lists the parameters in the order of the file. A long list ends in a count. */
function describeParameters({ parameters, numbers }: ProgramSettings): string[] {
  const byName = new Map(parameters.map((one) => [one.name, one]));
  const listed = numbers.flatMap(({ name }) => byName.get(name) ?? []);
  if (listed.length <= MOST_DESCRIBED) return listed.map(describeParameter);
  const others = listed.slice(MOST_DESCRIBED / 2);
  const integers = others.filter(({ integer }) => integer).length;
  const whole = integers > 0 ? `, of which ${formatCount(integers)} stay whole` : '';
  return [
    ...listed.slice(0, MOST_DESCRIBED / 2).map(describeParameter),
    printable(`  and ${formatCount(others.length)} more, up to ${others[others.length - 1].name}${whole}`),
  ];
}

/** Says what decides the type of the parameters that are written whole, where others have fractions. */
function describeTypes({ parameters, numbers, program }: ProgramSettings, floats: readonly Parameter[]): string[] {
  if (numbers.every(({ whole }) => whole)) return [];
  const typed = new Set(program.file.numbers.filter(({ isInteger }) => isInteger).map(({ name }) => name));
  const [asFloats, asIntegers] = [floats, parameters.filter(({ name }) => typed.has(name))].map((some) =>
    listNames(some.map(({ name }) => name)),
  );
  return [
    asFloats && `Written whole, but tuned as floats: ${asFloats}. For a count, use --integers or --keep.`,
    asIntegers && `Staying whole, as in the file: ${asIntegers}. One that is written with a point takes fractions.`,
  ].filter(Boolean);
}

/** Lists the parameters that are written as whole numbers, but will be tuned as floats. */
function wholeAmongFloats({ parameters, numbers }: ProgramSettings): Parameter[] {
  const whole = new Set(numbers.filter(({ whole }) => whole).map(({ name }) => name));
  return parameters.filter(({ name, integer }) => !integer && whole.has(name));
}

/** Up to this many parameters are tried one by one, to find which must be whole. With more, all are taken to be so. */
const MOST_TRIED_SINGLY = 64;

function refusalOfFloats(
  refused: readonly string[],
  { features, numbers }: ProgramSettings,
  failure: string | undefined,
): InputError {
  const areAllWhole = refused.length === features.length && numbers.every(({ whole }) => whole);
  const pattern = printable(shellQuote(patternsFor(refused, areAllWhole ? refused : numbers.map(({ name }) => name))));
  const [which, mend] =
    pattern === "'*'"
      ? ['its numbers are', '']
      : [`${listNames(refused)} ${refused.length > 1 ? 'are' : 'is'}`, `, or --keep ${pattern}`];
  return new InputError(`the program fails unless ${which} whole; add --integers ${pattern}${mend} (${failure})`);
}

function withFractions(start: Params, parameters: readonly Parameter[]): Params {
  const nudged = ({ start: value, step, bounds }: Parameter): number =>
    value + ((value < bounds[1] ? 1 : -1) * Math.min(step, 1)) / 8;
  return { ...start, ...Object.fromEntries(parameters.map((one) => [one.name, nudged(one)])) };
}

/** Takes about `affordable` runs at most, and at least one. Rejects if the start fails, or a float does. */
export async function checkProgram(
  settings: ProgramSettings,
  evaluator: Evaluator,
  seed: number,
  affordable: (secondsEach: number) => number,
): Promise<Findings> {
  const { parameters, program, numbers, initial } = settings;
  const start = candidateMaker(settings)(initial[0]);
  const seedOf = (index: number): string => `${seed}/check/${index}`;
  const run = (candidate: Params, index = 0): Promise<ProgramResult> =>
    evaluator.run(jobFor(settings, candidate, seedOf(index)));

  const first = await run(start);
  if (first.value === null) throw firstRunFailed(program, jobFor(settings, start, seedOf(0)), first);
  const most = affordable(first.seconds);
  const seeds = START_SEEDS.slice(0, Math.max(most, 1));
  const whole = wholeAmongFloats(settings);
  const [floats, ...others] = await Promise.all([
    whole.length > 0 && most > 1 ? run(withFractions(start, whole)) : undefined,
    ...seeds.slice(1).map((index) => run(start, index)),
  ]);
  let runs = seeds.length + (floats ? 1 : 0);
  if (floats?.value === null) {
    const tried = whole.length > MOST_TRIED_SINGLY ? [] : whole;
    const singly = await Promise.all(tried.map((one) => run(withFractions(start, [one]))));
    const refused = whole.filter((_, at) => (singly[at]?.value ?? null) === null).map(({ name }) => name);
    runs += singly.length;
    if (refused.length > 0) throw refusalOfFloats(refused, settings, floats.failure);
  }

  const results = [first, ...(others as ProgramResult[])];
  const values = results.flatMap(({ value }) => value ?? []);
  const agrees = seeds.length > 1 && seeds.every((one, at) => results[at].value === results[seeds.indexOf(one)].value);
  // A bot that thinks by the clock can agree with itself only by chance.
  const repeats = agrees && !program.contest?.think;
  const forfeits = results.flatMap((result) => result.forfeits ?? []);
  if (results.every(({ isAllForfeit }) => isAllForfeit))
    throw new InputError(
      printable(
        `every game so far was forfeit, so tuning would learn nothing; match --log FOLDER shows what the bot hears and says. In the first, ${forfeits[0]}`,
      ),
    );
  const seconds = results.map((result) => result.seconds);
  return {
    runs,
    code: first.code,
    // The first game of each process of a stream also pays for its start.
    secondsEach: program.stream ? jStat.median(seconds) : jStat.sum(seconds) / seconds.length,
    repeated: repeats ? { candidate: start, seed: seedOf(0), value: first.value } : undefined,
    lines: [
      `Tuning ${formatCount(parameters.length)} of ${formatCount(numbers.length)} numbers, for the ${settings.goal === 'max' ? 'highest' : 'lowest'} result:`,
      ...describeParameters(settings),
      ...describeTypes(settings, whole),
      describeNoise(values, repeats, settings),
      ...forfeits.slice(0, 1).map((first) => printable(`Forfeits so far: ${forfeits.length}. In the first, ${first}`)),
    ],
  };
}

/** Plays known results again, where the program repeats. */
export async function checkUnchanged(
  settings: ProgramSettings,
  evaluator: Evaluator,
  latest: KnownSample | undefined,
): Promise<void> {
  const { check, program } = settings;
  if (!check?.repeated) return;
  const replay = async ({ candidate, seed, value }: KnownSample): Promise<void> => {
    const job = jobFor(settings, candidate, seed);
    const now = await evaluator.run(job);
    if (now.value === value) return;
    const again = await Promise.all(Array.from({ length: REPLAYS }, () => evaluator.run(job)));
    if (again.some((one) => one.value !== now.value)) return;
    if (now.value === null)
      throw new InputError(
        `the program has changed, and now fails where it worked: ${describeFailure(program, job, now)}`,
      );
    throw new InputError(
      `the program has changed since this run began: where it gave ${value}, it now gives ${now.value}. Restore it; or export this run, and tune the exported file`,
    );
  };
  await Promise.all([check.repeated, ...(latest ? [latest] : [])].map(replay));
}
