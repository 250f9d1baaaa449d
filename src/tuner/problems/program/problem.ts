// Someone's program, as a problem.

import { createHash } from 'node:crypto';
import { InputError } from '../../../game/errors.js';
import { describeRuleset } from '../../../game/guideline/ruleset.js';
import { statOf } from '../../input/files.js';
import { listNames } from '../../input/names.js';
import { fillIn, readParamFile, textAround } from '../../input/param-file.js';
import { tunedPathOf } from '../../input/paths.js';
import { withoutSecrets } from '../../input/secrets.js';
import { commandsOf, getsFile, getsSeed, playsItsStart } from '../../jobs/processes/program.js';
import { playerName } from '../../jobs/referee/tasks.js';
import type { Results } from '../../stats/paired.js';
import type { Judge } from '../judge.js';
import { costlySamples } from '../plans.js';
import type { Problem, ProblemType, RunBasics } from '../problem.js';
import { type Params, vectorOf } from '../space.js';
import { contestTerms } from './bot.js';
import type { Sampling } from './by-pairs.js';
import { byPairs, inDuels } from './by-pairs.js';
import { programCode } from './code.js';
import { packed, unpacked } from './packing.js';
import type { ProgramOptions } from './program-options.js';
import { candidateMaker, jobFor, numbersOf, type ProgramSettings, resolveProgram } from './settings.js';

/** The user's file as it is now, with a candidate's numbers. The run's own copy stands in for a file that is gone. */
function ownFileWith(settings: ProgramSettings, candidate: Params): Uint8Array {
  const { paramsPath, program, features } = settings;
  const numbers = numbersOf(settings, candidate);
  if (paramsPath === undefined || !statOf(paramsPath)?.isFile()) return fillIn(program.file, numbers);
  const file = readParamFile(paramsPath);
  const [names, tuned] = [new Set(file.numbers.map(({ name }) => name)), new Set(features)];
  const missing = features.filter((name) => !names.has(name));
  if (missing.length > 0)
    throw new InputError(
      `${paramsPath} no longer has a number for ${listNames(missing)}; put that back, or move the file away to export it as it was when the run began`,
    );
  return fillIn(
    file,
    numbers.filter(({ name }) => tuned.has(name)),
  );
}

/** A number that is not tuned, as the height of a board, changes what a result means, and so does any other text of the file. */
function conditionsOf({
  program,
  numbers,
  features,
  files = {},
  goal,
  starts,
}: ProgramSettings): Problem['conditions'] {
  const { command, result = '', contest, file } = program;
  const tuned = new Set(features);
  const fixed = numbers.filter(({ name }) => !tuned.has(name));
  const start = contest && playsItsStart(contest) ? starts?.[0] : undefined;
  return {
    objective: `the ${goal} of a program`,
    command: withoutSecrets(command),
    ...Object.fromEntries(fixed.map(({ name, value }) => [`untuned ${name}`, value])),
    'result pattern': result,
    ...(contest && { rules: describeRuleset(contest.rules) }),
    'opponent or time control': JSON.stringify([contest, start]),
    'version of the program': JSON.stringify([command, files]),
    'text around the parameters': getsFile(program) ? JSON.stringify(textAround(file)).replace(/\s|\\[nrt]/g, '') : '',
  };
}

function judgeOf(settings: ProgramSettings & RunBasics, sample: Sampling): Judge<Results> {
  const { program, goal, seed, starts } = settings;
  const { contest } = program;
  const judge = byPairs(sample, { goal, isUnseeded: !contest && !getsSeed(program) }, `${seed}/finals/0/confirm`);
  if (contest?.objective !== 'wins') return judge;
  return playsItsStart(contest)
    ? inDuels(judge, 'your start', starts?.[0])
    : inDuels(judge, playerName(contest.against ?? ''), undefined);
}

/** Up to this many numbers are their own key. More are hashed, or the cache's index would hold each candidate whole. */
const MOST_IN_KEY = 200;

function keyOf(vector: readonly number[]): string {
  return vector.length > MOST_IN_KEY
    ? createHash('sha256').update(Float64Array.from(vector)).digest('base64')
    : vector.join();
}

function open(settings: ProgramSettings & RunBasics): Problem {
  const { id, program, parameters, features, goal, check, starts, paramsPath } = settings;
  const { command, contest, folder } = program;
  const fingerprint = `program ${id}`;
  // A hopeless start repeats its 0 lines even where the games differ.
  const isSeeded = check?.repeated && (contest || getsSeed(program));
  const sample: Sampling = (candidate, jobs, seed, place) => {
    // Where results do not repeat, each game has a key of its own, which only a resumed run asks for again.
    const key = [fingerprint, keyOf(vectorOf(candidate, features)), seed, isSeeded ? '' : `${place}`] as const;
    return jobs.run(jobFor(settings, candidate, seed), key);
  };
  const ofBot = contest && contestTerms(contest);
  const hasSecrets = commandsOf(program).some((one) => withoutSecrets(one) !== one);
  return {
    fingerprint,
    goal,
    plan: costlySamples(parameters.length, starts !== undefined),
    space: {
      axes: parameters,
      scales: parameters.map(({ step }) => step),
      degreesOfFreedom: parameters.length,
      normOf: () => 1,
      paramsAt: candidateMaker(settings),
      contains: (position) =>
        parameters.every(({ bounds: [low, high] }, axis) => low <= position[axis] && position[axis] <= high),
    },
    judge: judgeOf(settings, sample),
    budget: { least: 0, most: Number.POSITIVE_INFINITY, entrant: 1 },
    sample,
    costOf: (_fitness, games) => games,
    get conditions(): Problem['conditions'] {
      return conditionsOf(settings);
    },
    needs: { programs: [program] },
    code: programCode(settings),
    whyNotRepeatable: hasSecrets
      ? 'the secrets of its command are left out'
      : check?.repeated
        ? undefined
        : 'the program does not repeat its results',
    publishedAs: 'params',
    terms: {
      measure: 'result',
      unit: '',
      costUnit: 'games',
      lead: 'They average',
      goal,
      nouns: { tuned: 'parameters', played: 'games' },
      ranking: 'the answer first, and then by their means',
      captions: {
        progress:
          'The best is an average of the results at the centre of the search, and the median is of the games around each point.',
      },
      ...ofBot,
      facts: {
        [program.function ? 'Function' : 'Command']: withoutSecrets(command),
        Folder: folder,
        ...(ofBot?.facts ?? { Goal: goal === 'max' ? 'the highest result' : 'the lowest result' }),
      },
    },
    ownFile: {
      path: paramsPath,
      suggestedPath: tunedPathOf(paramsPath ?? 'params.json'),
      contentWith: (candidate) => ownFileWith(settings, candidate),
    },
  };
}

function shown({
  program: _,
  numbers: __,
  asked,
  ...settings
}: ProgramSettings & { readonly asked: ProgramOptions }): object {
  const { command, bot, python, against } = asked;
  const hidden = {
    ...(command && { command: withoutSecrets(command) }),
    ...(bot && { bot: withoutSecrets(bot) }),
    ...(python && { python: withoutSecrets(python) }),
    ...(against && { against: playerName(against) }),
  };
  return { ...settings, asked: { ...asked, ...hidden } };
}

export const ownProgram: ProblemType<ProgramSettings> = {
  resolve: resolveProgram,
  open,
  withPaths: (settings, change) => ({
    ...settings,
    program: { ...settings.program, folder: change(settings.program.folder) },
    paramsPath: settings.paramsPath && change(settings.paramsPath),
  }),
  shown,
  packed,
  unpacked,
};
