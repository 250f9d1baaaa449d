// From what a user asks for, to the weights of the beam search that are tuned and the games that they play.
import { BEAM_FEATURE_SETS } from '../../../ai/beam/feature-sets.js';
import { BEAM_FEATURES, type BeamFeature } from '../../../ai/beam/features.js';
import { BEAM_VERSION } from '../../../ai/beam/game.js';
import { InputError } from '../../../game/errors.js';
import type { Ruleset } from '../../../game/guideline/ruleset.js';
import { matchNames, printable } from '../../input/names.js';
import { type RulesetOptions, rulesetOf } from '../../input/rulesets.js';
import { BEAM_NAMES } from '../../weights/guideline.js';
import type { ProblemSettings, Sources } from '../problem.js';
import { type BoundsOption, resolveBounds, startingPositions } from '../weights/bounds.js';

export interface GuidelineOptions extends RulesetOptions {
  readonly features?: string | readonly string[];
  readonly bounds?: BoundsOption;
  readonly searchWidth?: number;
  readonly garbage?: number;
  readonly maxPieces?: number;
  readonly timed?: boolean;
}

export interface GuidelineSettings extends ProblemSettings {
  readonly game: 'guideline';
  readonly beamVersion: number;
  readonly scales: readonly number[];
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

function parseFeatures(spec: string | readonly string[], { onNotice }: Sources): string[] {
  const names = typeof spec === 'string' ? spec.split(/[,\s]+/).filter(Boolean) : spec;
  const matched = matchNames(
    names,
    { ...BEAM_NAMES, known: [...BEAM_FEATURES, ...Object.keys(BEAM_FEATURE_SETS)] },
    onNotice,
  );
  if (matched.length === 0) throw new InputError('features is empty; give all, or a list such as holes,attack');
  return [...new Set(matched.flatMap((name) => BEAM_FEATURE_SETS[name as keyof typeof BEAM_FEATURE_SETS] ?? name))];
}

export function resolveGuideline(asked: GuidelineOptions, sources: Sources, usualGarbage: number): GuidelineSettings {
  const { starts = [], onNotice } = sources;
  const foreign = starts.find(({ game }) => !game);
  if (foreign)
    throw new InputError(
      `the weights from ${printable(foreign.source)} are for straight drops, and cannot start a run of the guideline game; give tuned-attack, or no start`,
    );
  const { searchWidth = TUNING_WIDTH, garbage = usualGarbage, maxPieces = TUNING_PIECES, timed = false } = asked;
  const ruleset = rulesetOf(asked);
  if (timed && ruleset)
    throw new InputError(
      '--timed is for the rules guideline; leave it out, or give --rules battletris, where moves cost time',
    );
  const features = parseFeatures(asked.features ?? (ruleset?.base === 'tetrio' ? 'tetrio' : 'guideline'), sources);
  const scales = features.map((feature) => SCALES[feature as BeamFeature] ?? 1);
  const bounds = resolveBounds(asked.bounds, features, scales, BEAM_NAMES, onNotice);
  return {
    game: 'guideline',
    beamVersion: BEAM_VERSION,
    features,
    scales,
    bounds,
    searchWidth,
    garbage,
    maxPieces,
    timed,
    ...(ruleset && { ruleset }),
    ...(starts.length > 0 && { starts: starts.map(({ weights }) => weights) }),
    initial: starts.flatMap((start) => startingPositions(start, features, bounds, onNotice)),
  };
}
