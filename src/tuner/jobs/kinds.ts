// Every kind of work that an evaluator takes. A job is plain data with a tag, and its result depends on nothing else.

import { createHash } from 'node:crypto';
import type { BeamGameResult, BeamGameSpec } from '../../ai/beam/game.js';
import { BeamGame } from '../../ai/beam/game.js';
import type { OwnFeatures } from '../../ai/features/features.js';
import type { Weights } from '../../ai/features/weights.js';
import { featuresOf, weightVector } from '../../ai/features/weights.js';
import type { ReplicationResult, ReplicationSpec } from '../../ai/life/replication.js';
import { REPLICATION_VERSION, Replication } from '../../ai/life/replication.js';
import { NES_FEATURES } from '../../ai/nes/features.js';
import { NesAutoplay, type NesGameResult, type NesGameSpec } from '../../ai/nes/game.js';
import type { GameResult } from '../../ai/play/autoplay.js';
import { Autoplay } from '../../ai/play/autoplay.js';
import type { Rules } from '../../game/rules.js';
import type { ResultKey } from './keys.js';
import { beamWeightsKey, guidelineRulebook, nesRulebook, rulebookOf } from './keys.js';
import type { ProgramJob, ProgramResult } from './processes/program.js';
import type { GameJob, GameReport } from './referee/tasks.js';

/** All that decides the result of a game of straight drops. */
export interface GameSpec {
  /** The weights are canonical. */
  readonly weights: Weights;
  /** The fingerprint of the module that has the features which are not built in. */
  readonly featureModule?: string;
  readonly rules: Rules;
  readonly seed: string;
  readonly maxLines: number;
}

export type ReplicationJob = Omit<ReplicationSpec, 'ownFeatures'> & Pick<GameSpec, 'featureModule'>;

interface Kinds {
  game: [spec: GameSpec, result: GameResult];
  replication: [spec: ReplicationJob, result: ReplicationResult];
  guideline: [spec: BeamGameSpec, result: BeamGameResult];
  nes: [spec: NesGameSpec, result: NesGameResult];
  program: [spec: ProgramJob, result: ProgramResult];
  refereed: [spec: GameJob, result: GameReport];
}

export type Kind = keyof Kinds;
export type Job<K extends Kind = Kind> = { [One in K]: { readonly kind: One } & Kinds[One][0] }[K];
export type JobResult<K extends Kind = Kind> = Kinds[K][1];

/** The kinds that need no process, and so run on any thread. */
export type ThreadKind = 'game' | 'replication' | 'guideline' | 'nes';

/** A job under way, which plays a little at a time so that it can report and be cancelled. */
interface Work<Result> {
  readonly over: boolean;
  readonly result: Result;
  /** Returns the pieces that it has played. */
  advance(): number;
}

interface ThreadJob<K extends ThreadKind> {
  /** `runId` keeps the results of a run apart from those of any other. */
  cacheKey(job: Job<K>, runId?: string): ResultKey;
  start(job: Job<K>, ownFeatures?: OwnFeatures): Work<JobResult<K>>;
}

function playerKey(job: GameSpec | ReplicationJob, id: string | undefined, plan: string): ResultKey {
  const features = featuresOf(job.weights).sort();
  return [rulebookOf({ ...job, features, id }), weightVector(job.weights, features).join(), job.seed, plan];
}

/** A program's results are cached for its own run alone, under keys that the run makes, and a refereed game's never are. */
const THREAD_JOBS: { readonly [K in ThreadKind]: ThreadJob<K> } = {
  game: {
    cacheKey: (job, runId) => playerKey(job, runId, ''),
    start: ({ weights, rules, seed, maxLines }, ownFeatures) =>
      new Autoplay({ weights, rules, seed, maxLines, ownFeatures }),
  },
  replication: {
    cacheKey: (job, runId) =>
      playerKey(
        job,
        runId,
        createHash('sha1').update(`${REPLICATION_VERSION} ${job.effort} ${job.importance}`).digest('base64'),
      ),
    start: (job, ownFeatures) => new Replication({ ...job, ownFeatures }),
  },
  guideline: {
    cacheKey: ({ players, seeds, garbage, maxTurns, timed, rules }) => {
      const [own, opponent] = players.map(({ weights }) => beamWeightsKey(weights));
      const rulebook = guidelineRulebook({ searchWidth: players[0].searchWidth, timed, ruleset: rules });
      return [rulebook, own, seeds.join(), opponent ?? `garbage=${garbage} turns=${maxTurns}`];
    },
    start: (job) => new BeamGame(job),
  },
  nes: {
    cacheKey: (job) => [nesRulebook(job), weightVector(job.weights, NES_FEATURES).join(), job.seed, 'score'],
    start: (job) => new NesAutoplay(job),
  },
};

export function cacheKeyOf<K extends ThreadKind>(job: Job<K>, runId?: string): ResultKey {
  return THREAD_JOBS[job.kind].cacheKey(job, runId);
}

export function startJob<K extends ThreadKind>(job: Job<K>, ownFeatures?: OwnFeatures): Work<JobResult<K>> {
  return THREAD_JOBS[job.kind].start(job, ownFeatures);
}

/** The fingerprint of the feature module that a job needs, if any. */
export function moduleNeededBy(job: Job): string | undefined {
  const players = job.kind === 'refereed' ? job.players : [job];
  return players.map((player) => ('featureModule' in player ? player.featureModule : undefined)).find(Boolean);
}
