// What identifies a result in the cache.
import { createHash } from 'node:crypto';
import { featuresOf, weightVector } from '../../ai/features/weights.js';
import { REPLICATION_VERSION } from '../../ai/life/replication.js';
import type { GameResult } from '../../ai/play/autoplay.js';
import { RULES_VERSION, type Rules } from '../../game/rules.js';
import type { GameSpec, ReplicationJob } from './evaluator.js';

export type CachedGame = Omit<GameResult, 'pieces'>;

/** A game's identity. The cap is part of it only with a scoring, as a score says nothing of that at a lower cap. */
export type GameKey = readonly [rulebook: string, weights: string, seed: string];

/** Any other result. `plan` is whatever else decides it. */
export type ResultKey = readonly [...GameKey, plan: string];

interface Rulebook {
  readonly rules: Rules;
  readonly features: readonly string[];
  readonly rulesVersion?: number;
  readonly featureModule?: string;
  readonly maxLines?: number;
  /** The id of a run that shares no results, because a feature module may read anything. */
  readonly id?: string;
}

export function rulebookOf(rulebook: Rulebook): string {
  const { rules, features, rulesVersion = RULES_VERSION, featureModule, maxLines, id } = rulebook;
  const { height, preview, randomizer, hold, scoring } = rules;
  const first = `v${rulesVersion} height=${height} preview=${preview} ${randomizer} ${features.toSorted()}`;
  return [first, featureModule, hold && 'hold', scoring && `scoring=${scoring} cap=${maxLines}`, id && `run=${id}`]
    .filter(Boolean)
    .join(' ');
}

export function keyOf(job: GameSpec | ReplicationJob, id?: string): GameKey {
  const features = featuresOf(job.weights).sort();
  return [rulebookOf({ ...job, features, id }), weightVector(job.weights, features).join(), job.seed];
}

export function replicationKeyOf(job: ReplicationJob, id?: string): ResultKey {
  const plan = `${REPLICATION_VERSION} ${job.effort} ${job.importance}`;
  return [...keyOf(job, id), createHash('sha1').update(plan).digest('base64')];
}
