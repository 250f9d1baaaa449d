// The one place that knows what earlier releases stored. It turns that into today's form as the store reads it.

import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { generationSize } from '../../pso/evolution/mirrored-es.js';
import type { Snapshot } from '../../pso/state/snapshot.js';
import { DEFAULT_DATABASE } from '../input/files.js';
import type { ParamFile } from '../input/param-file.js';
import { usualOpponents } from '../problems/guideline/wins.js';
import type { Mishaps } from '../problems/mishaps.js';
import { addMishaps } from '../problems/mishaps.js';
import type { ProblemSettings, RunBasics } from '../problems/problem.js';
import type { ProgramSettings } from '../problems/program/settings.js';
import { problemOf } from '../problems/registry.js';
import type { Entrant, Finalist, FinalsState } from '../run/finals-state.js';
import { FINALS_FORMAT, newFinals, reopenedFinals } from '../run/finals-state.js';
import type { Settings } from '../run/settings.js';
import { record } from '../run/stages/leaderboard.js';
import type { Progress, Run, Scored, TrailRow } from '../run/state.js';
import { withOneBudget } from '../run/tune-options.js';
import type { ReplicationTally } from '../stats/life-statistics.js';
import { NO_REPLICATIONS } from '../stats/life-statistics.js';
import type { Goal, Results, Seen } from '../stats/paired.js';
import { meritOf, withLatest } from '../stats/paired.js';
import type { Tally } from '../stats/whole-games.js';
import { withPaths } from './stored-settings.js';

type StoredReplications = Omit<ReplicationTally, 'count'> & { readonly climbs: number };
type EarlierTally = Tally | StoredReplications;
type Totals = Pick<FinalsState, 'stage' | 'budget' | 'spent' | 'games' | 'neededBudget'> & Milestones;
type Milestones = { readonly milestones?: readonly { readonly seconds: number; readonly typical: number }[] };

/** The finals of database formats 1 to 3, which were all of our own weights. */
interface FinalsOfFormat3 extends Totals {
  readonly format?: undefined;
  readonly field: readonly (Entrant & { readonly tally: EarlierTally })[];
  readonly winner?: Entrant;
  readonly confirmation: Tally;
  /** Format 1 kept a number of its own here. */
  readonly life?: StoredReplications | number;
}

type PairedEntrant = Entrant & { readonly results: Results };

/** The finals of a program in format 4. `confirmed` has the winner, and then any other start. */
interface PairedFinals extends Totals {
  readonly format: 'paired';
  readonly racers: readonly PairedEntrant[];
  readonly confirmed: readonly PairedEntrant[];
}

interface EarlierProgress extends Omit<Progress, 'searchCost'>, Mishaps {
  readonly swarmCost: number;
  readonly swarmBest?: Scored;
  readonly extended?: boolean;
}

export interface StoredRun {
  readonly settings: Partial<Settings> & ProblemSettings & RunBasics & { readonly evaluations?: number };
  readonly progress: Progress | EarlierProgress;
  readonly finals?: FinalsState | FinalsOfFormat3 | PairedFinals;
  /** Reads every fitness of the search, in order. */
  fitnesses(): number[];
}

/**
 * Format 4 has absolute paths. Such a run has moved with its project if the database is in the usual place, outside the
 * run's folder, and that folder is gone or has a database of its own.
 */
function movedWithProject(settings: Settings, db: string): Settings {
  const folder = (settings as Partial<ProgramSettings>).program?.folder;
  const [project, isWithin] = [
    dirname(dirname(db)),
    (parent: string, path: string): boolean => !relative(parent, path).startsWith('..'),
  ];
  if (folder === undefined || db !== join(project, DEFAULT_DATABASE) || isWithin(project, folder)) return settings;
  if (existsSync(folder) && !existsSync(join(folder, DEFAULT_DATABASE))) return settings;
  return withPaths(settings, (path) => (isWithin(folder, path) ? join(project, relative(folder, path)) : path));
}

function upgradeSettings({ settings: { evaluations, ...settings }, finals }: StoredRun, db: string): Settings {
  const { objective = 'lines', swarm, features, starts = [], initial, maxTime, asked } = settings;
  const current = {
    games: 1,
    freshSeeds: true,
    retire: false,
    optimizer: swarm ? 'swarm' : 'evolution',
    schedule: swarm?.schedule,
    ...(swarm ? { scales: features.map(() => 1) } : { method: { iterations: 0 } }),
    ...(!swarm && maxTime !== undefined && evaluations === undefined && { fillsTime: true }),
    ...settings,
    objective,
    ...(asked && { asked: withOneBudget(asked) }),
    ...(evaluations !== undefined && { budget: evaluations }),
  } as Settings;
  // A run for wins was measured against its own pool.
  if (objective === 'wins') {
    const pool = [...starts, ...((finals as FinalsState | undefined)?.winners ?? [])];
    const opponents = pool.length > 0 ? { name: "the run's pool", players: pool } : usualOpponents({});
    return { ...current, opponents } as Settings;
  }
  // Formats 1 to 3 kept only the positions of the starts.
  const hasOnlyPositions = swarm && starts.length === 0 && initial.length > 0;
  return hasOnlyPositions
    ? { ...current, starts: initial.map(problemOf(current).space.paramsAt) }
    : movedWithProject(current, db);
}

function upgradeProgress({
  swarmCost,
  swarmBest,
  extended,
  failures,
  forfeits,
  ...progress
}: EarlierProgress): Progress {
  return {
    ...progress,
    searchCost: swarmCost,
    searchBest: swarmBest,
    mishaps: addMishaps({ failures, forfeits }),
    ...(extended && { extendedAt: { seconds: 0, cost: 0, evaluations: 0 } }),
  };
}

function asTally(tally: EarlierTally, { objective }: Settings): object {
  if ('climbs' in tally) return { ...tally, count: tally.climbs };
  const { games, capped, lines, points } = tally;
  if (objective === 'lines') return { ...NO_REPLICATIONS, wholeGames: tally };
  const { score: value = 0, squares = 0, lines: cleared = 0, tetrisLines = 0, caps = 0 } = points ?? {};
  return { count: games, value, squares, cost: 0, lines, capped, cleared, tetrisLines, caps };
}

/** Finals that were under way are held afresh, with their leader as the incumbent, as their races cannot be continued. */
function upgradeFinalsOfFormat3(finals: FinalsOfFormat3, settings: Settings): FinalsState {
  const { stage, budget, spent, games, neededBudget, milestones, field, winner, confirmation, life } = finals;
  const problem = problemOf(settings);
  const { judge } = problem;
  const raced = field
    .map(
      ({ weights, origin, fitness, tally }): Finalist => ({
        weights,
        origin,
        fitness,
        tally: asTally(tally, settings),
      }),
    )
    .filter(({ tally }) => judge.standingOf(tally));
  const { weights, origin, fitness } = winner ?? raced[0] ?? field.find((one) => one.fitness !== undefined) ?? {};
  const fresh = { ...newFinals(settings, problem), milestones };
  if (!weights || !origin) return fresh;
  const tally = { ...asTally(confirmation, settings), ...(typeof life === 'object' && asTally(life, settings)) };
  const isAnswer = (one: Entrant): boolean => isDeepStrictEqual(one.weights, weights);
  const measured = judge.standingOf(tally) && { confirmation: { tally, cost: 0, calibration: judge.firstCalibration } };
  const answer = { weights, origin, fitness, tally: raced.find(isAnswer)?.tally ?? judge.emptyTally, ...measured };
  const leaderboard = [answer, ...raced.filter((one) => !isAnswer(one))];
  const state = { ...fresh, leaderboard, games, neededBudget };
  if (stage === 'done') return { ...state, stage, budget, spent, pass: { ...state.pass, begun: true } };
  return {
    ...reopenedFinals(state, problem),
    stage,
    budget,
    spent,
    pass: { number: 1, spentBefore: spent, begun: false },
  };
}

function upgradePairedFinals(
  { racers, confirmed, format: _, ...totals }: PairedFinals,
  settings: Settings,
): FinalsState {
  const problem = problemOf(settings);
  const { judge } = problem;
  const finalistOf = ({ results, ...entrant }: PairedEntrant): Finalist => ({
    ...entrant,
    // A start that was its own opponent was given a half for each seed, with no game.
    tally: isDeepStrictEqual(entrant.weights, judge.opponent) ? [] : results,
  });
  const field = (confirmed.length > 0 ? confirmed.slice(0, 1) : racers).map(finalistOf);
  const state = {
    ...newFinals(settings, problem),
    ...totals,
    pass: { number: 0, spentBefore: 0, begun: true },
    field,
    racing: field.length,
  };
  const raced = racers.map(finalistOf).filter(({ tally }) => judge.standingOf(tally));
  const measured = confirmed
    .filter(({ results }) => results.length > 0)
    .map(finalistOf)
    .map((one) => {
      const confirmation = {
        tally: one.tally,
        cost: (one.tally as Results).length,
        calibration: judge.firstCalibration,
      };
      return { ...one, confirmation };
    });
  const afterRace = raced.length > 0 ? record(state, problem, raced, field.slice(0, 1)) : state;
  return measured.length > 0 ? record(afterRace, problem, measured, measured) : afterRace;
}

/** Earlier releases did not note the worst results of a program's search, which its verdict needs. */
function withStretches(progress: Progress, { fitnesses }: StoredRun, settings: Settings): Progress {
  if (settings.swarm) return progress;
  const { goal = 'max' } = problemOf(settings);
  const stretches = fitnesses()
    .filter(Number.isFinite)
    .reduce<Seen[]>((before, fitness) => withLatest(before, fitness, goal), []);
  return { ...progress, stretches };
}

/** Format 4 kept a file's byte-order mark in its text, and only the ending of its name. */
function withNamedFile(settings: Settings): Settings {
  const { program, paramsPath } = settings as Partial<ProgramSettings>;
  if (!program || !('ending' in program.file)) return settings;
  const { ending, encoding, text, numbers } = program.file as ParamFile & {
    ending: string;
    encoding: ParamFile['mark'];
  };
  const shift = Number(text.startsWith('\ufeff'));
  const file: ParamFile = {
    name: paramsPath ? basename(paramsPath) : `params${ending}`,
    text: text.slice(shift),
    ...((shift || encoding !== 'utf-8') && { mark: encoding }),
    numbers: numbers.map((number) => ({ ...number, from: number.from - shift, to: number.to - shift })),
  };
  return { ...settings, program: { ...program, file } } as Settings;
}

export function upgradeRun(stored: StoredRun, db: string): Pick<Run, 'settings' | 'progress' | 'finals'> {
  const { progress, finals } = stored;
  const settings = withNamedFile(
    stored.settings.optimizer ? (stored.settings as Settings) : upgradeSettings(stored, resolve(db)),
  );
  return {
    settings,
    progress: 'swarmCost' in progress ? withStretches(upgradeProgress(progress), stored, settings) : progress,
    finals:
      !finals || finals.format === FINALS_FORMAT
        ? finals
        : finals.format === 'paired'
          ? upgradePairedFinals(finals, settings)
          : upgradeFinalsOfFormat3(finals, settings),
  };
}

/** Formats 2 and 3 cached a replication's equations as its `lesson`. */
export function upgradeResult({ lesson, ...result }: { lesson?: unknown }): object {
  return lesson === undefined ? result : { ...result, equations: lesson };
}

type EarlierGeneration = { readonly number: number; readonly pairs: number; readonly trials: readonly object[] };

/** Format 4 kept the evolution strategy of a program in one piece, and its fitness as a result and not as a merit. */
export function upgradeSnapshot(snapshot: Snapshot, goalOf: () => Goal): Snapshot {
  const { strategy, open, fitness, luckiest } = snapshot.progress as {
    strategy?: object;
    open: EarlierGeneration[];
    fitness?: number;
    luckiest?: object;
  };
  if (!strategy) return snapshot;
  const merit = fitness === undefined ? undefined : meritOf(fitness, goalOf());
  const points = open.flatMap(({ number, trials }) =>
    trials.map((point, place) => ({ generation: number, place, ...point })),
  );
  return {
    version: snapshot.version,
    progress: { open: open.map(({ number, pairs }) => ({ number, size: generationSize(pairs) })) },
    particles: [{ strategy: { ...strategy, merit }, luckiest }, ...points].map((part, id) => ({ id, ...part })),
  };
}

/** Before there was a trail, the finals kept each round's time and median result themselves. */
export function earlierRounds(finals: FinalsState | undefined): Pick<TrailRow, 'seconds' | 'value'>[] {
  return (
    (finals as Milestones | undefined)?.milestones?.map(({ seconds, typical }) => ({ seconds, value: typical })) ?? []
  );
}
