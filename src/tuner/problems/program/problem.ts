// Someone's program, as a problem.

import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../../game/errors.js';
import { playsItsStart, takesSeed } from '../../evaluators/processes/program.js';
import { statOf } from '../../input/files.js';
import { fillIn, readParamFile } from '../../input/param-file.js';
import { tunedPathOf } from '../../input/paths.js';
import { withoutSecrets } from '../../input/secrets.js';
import { duelStatistics } from '../../measure/duels.js';
import type { Cached } from '../judge.js';
import type { EvolutionProblem, Sample } from '../problem.js';
import { type Params, vectorOf } from '../space.js';
import { termsOf } from './bot.js';
import { checkUnchanged } from './check.js';
import { listNames } from './patterns.js';
import { candidateAt, jobFor, numbersOf, type ProgramSettings } from './settings.js';

/** The user's file as it is now, with a candidate's numbers. The run's own copy stands in for a file that is gone. */
function ownFileWith(settings: ProgramSettings, candidate: Params): Uint8Array {
  const { paramsPath, program, features } = settings;
  const numbers = numbersOf(settings, candidate);
  if (paramsPath === undefined || !statOf(paramsPath)?.isFile()) return fillIn(program.file, numbers);
  const file = readParamFile(paramsPath);
  const names = new Set(file.numbers.map(({ name }) => name));
  const missing = features.filter((name) => !names.has(name));
  if (missing.length > 0)
    throw new InputError(
      `${paramsPath} no longer has a number for ${listNames(missing)}; put that back, or move the file away to export it as it was when the run began`,
    );
  return fillIn(
    file,
    numbers.filter(({ name }) => features.includes(name)),
  );
}

export function openProgram(settings: ProgramSettings): EvolutionProblem {
  const { id, program, parameters, features, goal, check, paramsPath } = settings;
  const fingerprint = `program ${id}`;
  // A hopeless start repeats its 0 lines even where the games differ.
  const { contest } = program;
  const isSeeded = check?.repeated && (contest || takesSeed(program.command));
  const ofBot = contest && termsOf(contest);
  const ownOpponent = contest && playsItsStart(contest) ? settings.starts?.[0] : undefined;
  return {
    space: { axes: parameters, paramsAt: (position): Params => candidateAt(position, parameters) },
    goal,
    fingerprint,
    program,
    conditions: { ...program, file: undefined, files: settings.files, goal, ownOpponent },
    terms: {
      measure: 'result',
      unit: '',
      costUnit: 'runs',
      lead: 'They average',
      goal,
      nouns: { tuned: 'parameters', played: 'runs', search: 'search' },
      captions: {
        progress:
          'The best is an average of the results at the centre of the search, and the median is of the runs around each point.',
      },
      ...ofBot,
      facts: {
        Command: withoutSecrets(program.command),
        Folder: program.folder,
        ...(ofBot?.facts ?? { Goal: goal === 'max' ? 'the highest result' : 'the lowest result' }),
      },
    },
    ...(contest?.objective === 'wins' && { statistics: duelStatistics(playsItsStart(contest)) }),
    sample: async (candidate, jobs, seed, place): Promise<Cached<Sample>> => {
      // Against itself a player scores a half, and games would only add noise to that.
      if (isDeepStrictEqual(candidate, ownOpponent)) return { value: 0.5, cached: true };
      // Where results do not repeat, each run has a key of its own, which only a resumed run asks for again.
      const key = [fingerprint, vectorOf(candidate, features).join(), seed, isSeeded ? '' : `${place}`] as const;
      return jobs.runProgram(key, jobFor(settings, candidate, seed));
    },
    checkUnchanged: (evaluator, latest) => checkUnchanged(settings, evaluator, latest),
    ownFile: {
      path: paramsPath,
      suggestedPath: tunedPathOf(paramsPath ?? 'params.json'),
      contentWith: (candidate) => ownFileWith(settings, candidate),
    },
  };
}
