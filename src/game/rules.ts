import { InputError, refuseUnknownOptions } from './errors.js';
import { SCORINGS, type Scoring } from './scoring.js';

export const WIDTH = 10;
export const PIECES_PER_LINE = WIDTH / 4;
export const MIN_HEIGHT = 6;
export const MAX_HEIGHT = 22;

export const RANDOMIZERS = ['bag', 'uniform', 'nes', 'sz'] as const;
export type Randomizer = (typeof RANDOMIZERS)[number];

export interface Rules {
  readonly height: number;
  /** How many pieces the player sees beyond the one in hand. */
  readonly preview: 0 | 1;
  readonly randomizer: Randomizer;
  /** The player keeps one piece aside, and may play it in place of the one dealt. */
  readonly hold?: boolean;
  /** It changes no move. */
  readonly scoring?: Scoring;
}

/** Some of the rules. A scoring of `none` takes one away. */
export type RuleChoices = Partial<Omit<Rules, 'scoring'>> & { readonly scoring?: Scoring | 'none' };

export const DEFAULT_RULES: Rules = { height: 20, preview: 1, randomizer: 'bag' };

/** Raise this with any change that alters a single move of any game: it keeps old cached games from being reused. */
export const RULES_VERSION = 1;

/** Fills in what `choices` leaves open from `base`, and refuses rules that the game does not have. */
export function makeRules(choices: RuleChoices = {}, base: Rules = DEFAULT_RULES): Rules {
  const { height = base.height, preview = base.preview, randomizer = base.randomizer } = choices;
  const { hold = base.hold ?? false } = choices;
  const scoring = choices.scoring === 'none' ? undefined : (choices.scoring ?? base.scoring);
  if (!Number.isInteger(height) || height < MIN_HEIGHT || height > MAX_HEIGHT) {
    throw new InputError(`height must be a whole number from ${MIN_HEIGHT} to ${MAX_HEIGHT}, not ${height}`);
  }
  if (preview !== 0 && preview !== 1) throw new InputError(`preview must be 0 or 1, not ${preview}`);
  if (!RANDOMIZERS.includes(randomizer)) {
    throw new InputError(`randomizer must be one of ${RANDOMIZERS.join(', ')}, not ${randomizer}`);
  }
  if (typeof hold !== 'boolean') throw new InputError(`hold must be true or false, not ${hold}`);
  if (scoring !== undefined && !SCORINGS.includes(scoring)) {
    throw new InputError(`scoring must be ${SCORINGS.join(' or ')}, not ${scoring}`);
  }
  return { height, preview, randomizer, ...(hold && { hold }), ...(scoring && { scoring }) };
}

/** The rules that a caller gave to a game, with nothing else among them. */
export function checkRules(rules: Partial<Rules> | undefined): Rules {
  refuseUnknownOptions(rules, ['height', 'preview', 'randomizer', 'hold', 'scoring'], 'rules');
  return makeRules(rules);
}

/** For games that are played only for their lines, so that they are the same games under any scoring. */
export function withoutScoring({ scoring: _, ...rules }: Rules): Rules {
  return rules;
}

const PIECE_NAMES: Record<Randomizer, string> = {
  bag: '7-bag',
  uniform: 'uniform pieces',
  nes: 'NES pieces',
  sz: 'only S and Z',
};
const SCORING_NAMES: Record<Scoring, string> = { nes: 'NES scoring', guideline: 'guideline scoring' };

export function describeRules({ height, preview, randomizer, hold, scoring }: Rules): string {
  const parts = [`${WIDTH}×${height}`, PIECE_NAMES[randomizer], preview ? 'preview' : 'no preview'];
  return [...parts, ...(hold ? ['hold'] : []), ...(scoring ? [SCORING_NAMES[scoring]] : [])].join(', ');
}
