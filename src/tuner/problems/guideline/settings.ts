// From what a user asks for, to the weights of the beam search that are tuned and the games that they play.
import { BEAM_FEATURE_SETS } from '../../../ai/beam/feature-sets.js';
import type { BeamFeature } from '../../../ai/beam/features.js';
import { BEAM_VERSION } from '../../../ai/beam/game.js';
import { InputError } from '../../../game/errors.js';
import type { Ruleset } from '../../../game/guideline/ruleset.js';
import { type RulesetOptions, rulesetOf } from '../../input/rulesets.js';
import { type FeatureOptions, resolveFeatures, type ScaledSettings } from '../own-game.js';
import type { Sources } from '../problem.js';

export interface GuidelineOptions extends RulesetOptions, FeatureOptions {
  readonly searchWidth?: number;
  readonly garbage?: number;
  readonly maxPieces?: number;
  readonly timed?: boolean;
}

export interface GuidelineSettings extends ScaledSettings {
  readonly game: 'guideline';
  readonly beamVersion: number;
  readonly searchWidth: number;
  /** The garbage and the length apply to solo games. A timed one has as many turns as another has pieces. */
  readonly garbage: number;
  readonly maxPieces: number;
  readonly timed: boolean;
  /** It is missing for the rules `guideline`. */
  readonly ruleset?: Ruleset;
}

/** A game's time grows with the width, and what a narrow beam learns serves a wide one. */
export const TUNING_WIDTH = 8;
/** Many short games tell the search more than a few long ones. */
const TUNING_PIECES = 200;

/**
 * One over a feature's standard deviation in play without the 4-wide, where that is under 1: see `bench/beam.js scales`.
 * The 4-wide's rows and attack have the scales of other rows and attack. Those that only the set `tetrio` has are measured under those rules.
 */
const SCALES: Partial<Record<BeamFeature, number>> = {
  holes: 0.3,
  rowsWithHoles: 0.3,
  rowTransitions: 0.5,
  shafts: 0.5,
  rowsOver10: 0.5,
  readyRows: 0.6,
  combo: 0.7,
  fourWideRows: 0.6,
  fourWideAttack: 0.6,
  attack: 0.6,
  comboSteps: 0.8,
  softDrop: 0.3,
  waiting: 0.8,
  garbageRows: 0.3,
  streak: 0.5,
};

export function resolveGuideline(asked: GuidelineOptions, sources: Sources, usualGarbage: number): GuidelineSettings {
  const { searchWidth = TUNING_WIDTH, garbage = usualGarbage, maxPieces = TUNING_PIECES, timed = false } = asked;
  const ruleset = rulesetOf(asked);
  if (timed && ruleset)
    throw new InputError(
      '--timed is for the rules guideline; leave it out, or give --rules battletris, where moves cost time',
    );
  const usual = ruleset?.base === 'tetrio' ? 'tetrio' : 'guideline';
  return {
    game: 'guideline',
    beamVersion: BEAM_VERSION,
    ...resolveFeatures(asked, sources, { game: 'guideline', sets: BEAM_FEATURE_SETS, usual, scales: SCALES }),
    searchWidth,
    garbage,
    maxPieces,
    timed,
    ...(ruleset && { ruleset }),
  };
}
