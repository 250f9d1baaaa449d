import { InputError } from '../../game/errors.js';
import { resumeCompetition } from '../../tuner/compete.js';
import { matchSchema, tournamentSchema } from '../../tuner/competition/options.js';
import type { Competition } from '../../tuner/competition/record.js';
import { resumeExperiment } from '../../tuner/experiment/conduct.js';
import type { ExperimentSummary } from '../../tuner/experiment/results.js';
import { kebabCase, printable, quote } from '../../tuner/input/names.js';
import type { TuneOptions } from '../../tuner/run/tune-options.js';
import { resumeRun } from '../../tuner/runner.js';
import { findCompetition } from '../../tuner/store/find-competition.js';
import { findExperiment } from '../../tuner/store/find-experiment.js';
import { readIfExists } from '../../tuner/store/store.js';
import { nameToResume } from '../../tuner/store/what-to-resume.js';
import type { Arguments } from '../flags.js';
import { followCompetition, showCompetition } from '../follow-competition.js';
import { followExperiment, showExperiment } from '../follow-experiment.js';
import { followRun } from '../follow-run.js';
import { databaseOf, readFlags, refuseFlags, text, tuneOptionsOf } from '../options.js';
import { note } from '../output.js';
import { guardAgainstModules } from '../own-features.js';

const FLAGS_OF_ANY = ['run', 'db', 'json', 'redis', 'trust', 'featureModule', 'maximize', 'add'];
const FLAGS_OF_COMPETITIONS = ['add', 'names', 'sprt', 'moveTime', 'thinkFirst', 'gauntlet', 'save', 'log'];

async function resumeStoredCompetition(args: Arguments, stored: Competition): Promise<void> {
  const schema = (stored.kind === 'match' ? matchSchema : tournamentSchema).extend({
    players: tournamentSchema.shape.players,
  });
  const foreign = Object.keys(args).filter((key) => !(key in schema.shape) && !FLAGS_OF_ANY.includes(key));
  refuseFlags(args, foreign, `means nothing for a ${stored.kind}; leave it out. A higher --games takes it further`);
  const options = readFlags(schema, args, { players: [args.add ?? []].flat() });
  showCompetition(
    args,
    await followCompetition(args, (environment) => resumeCompetition(stored, options, environment)),
  );
}

async function resumeStoredExperiment(
  args: Arguments,
  { run, status }: ExperimentSummary,
  { name: _, threads, ...changes }: TuneOptions,
): Promise<void> {
  const [change] = Object.keys(changes);
  if (change)
    throw new InputError(
      `the runs of experiment ${quote(run)} keep their settings; leave out --${kebabCase(change)}, or start another`,
    );
  if (status === 'finished') note(printable(`Experiment ${run} has finished, so there is nothing to resume.`));
  showExperiment(args, await followExperiment(args, (environment) => resumeExperiment(run, threads, environment)));
}

export default async function run(args: Arguments): Promise<void> {
  // A run may bring its module along.
  guardAgainstModules();
  const db = databaseOf(args);
  const configured = args.config === undefined ? undefined : tuneOptionsOf(args, true).name;
  const name = text(args.run) ?? configured ?? readIfExists(db, nameToResume);
  const competition = findCompetition(db, name);
  if (competition) return resumeStoredCompetition(args, competition);

  refuseFlags(args, FLAGS_OF_COMPETITIONS, 'is for a match or a tournament; name one, as the runs command lists them');
  const [options, experiment] = [tuneOptionsOf(args, true), findExperiment(db, name)];
  if (experiment) return resumeStoredExperiment(args, experiment, options);
  return followRun(args, (environment) => resumeRun({ ...options, name }, environment), 'Resuming');
}
