// Which of our two games a run tunes weights for, and which options that game has.

import { BEAM_FEATURES } from '../../ai/beam/features.js';
import { InputError } from '../../game/errors.js';
import { isRecord } from '../input/conform.js';
import { fold, kebabCase } from '../input/names.js';
import { ruleChoicesSchema } from '../input/schemas.js';
import type { FeatureModule } from '../weights/modules/load.js';
import type { AnyTuneOptions, TuneOptions } from './tune-options.js';
import { hasCommand } from './tune-options.js';

const GUIDELINE_OBJECTIVES = ['attack', 'wins'];
const ONLY_IN = {
  drop: [...Object.keys(ruleChoicesSchema.shape), 'maxLines', 'target'],
  guideline: ['searchWidth', 'garbage', 'maxPieces', 'timed', 'rules', 'pace'],
};

/** Takes options that may not have been checked yet. */
export function asksForGuideline(options: unknown): boolean {
  if (!isRecord(options)) return false;
  if (options.game === undefined && typeof options.rules === 'string') return true;
  return fold(`${options.game}`) === 'guideline' || GUIDELINE_OBJECTIVES.includes(fold(`${options.objective}`));
}

/** The names that weights in the options may have, beyond the features of straight drops. */
export function extraFeatures(module: FeatureModule | undefined, ...options: unknown[]): object | undefined {
  return options.some(asksForGuideline)
    ? Object.fromEntries(BEAM_FEATURES.map((name) => [name, true]))
    : module?.features;
}

/** Refuses the options of the other game. */
export function objectiveOf(asked: AnyTuneOptions): string {
  if (hasCommand(asked)) return asked.bot === undefined ? 'program' : 'bot';
  const { game = asksForGuideline(asked) ? 'guideline' : 'drop' } = asked;
  const isGuideline = game === 'guideline';
  const { objective = isGuideline ? GUIDELINE_OBJECTIVES[0] : 'lines' } = asked;
  if (GUIDELINE_OBJECTIVES.includes(objective) !== isGuideline)
    throw new InputError(
      `the ${game} game has no objective ${objective}; give ${isGuideline ? 'attack or wins' : 'lines or score'}`,
    );
  const stray = ONLY_IN[isGuideline ? 'drop' : 'guideline'].find(
    (key) => asked[key as keyof TuneOptions] !== undefined,
  );
  if (stray)
    throw new InputError(
      isGuideline
        ? `--${kebabCase(stray)} means nothing in the guideline game, whose rules --rules chooses; leave it out`
        : `--${kebabCase(stray)} is for the guideline game; add --game guideline`,
    );

  return objective;
}
