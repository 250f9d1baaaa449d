// Which of our games a run tunes weights for, and which options each game has.

import * as z from 'zod';
import { InputError } from '../../game/errors.js';
import { isRecord } from '../input/conform.js';
import { eitherOf, fold, kebabCase } from '../input/names.js';
import { nesChoicesSchema } from '../input/nes.js';
import { rulesetOptionsSchema } from '../input/rulesets.js';
import { maxLinesSchema, ruleChoicesSchema, searchWidthSchema, soloSchema } from '../input/schemas.js';
import { type AnyGame, GAME_NAMES, type GameName, OWN_GAMES } from '../weights/games.js';
import type { FeatureModule } from '../weights/modules/load.js';
import { PROBLEMS } from './registry.js';
import type { ObjectiveName } from './weights/defaults.js';

const targetSchema = z.int().min(1);

const OPTIONS = {
  drop: { ...ruleChoicesSchema.shape, maxLines: maxLinesSchema, target: targetSchema },
  guideline: { searchWidth: searchWidthSchema, ...soloSchema.shape, timed: z.boolean(), ...rulesetOptionsSchema.shape },
  nes: { ...nesChoicesSchema.shape, target: targetSchema },
};

/** For each objective of a game, the problem in the registry. The first is the default, and straight drops have all the others. */
const OBJECTIVES: Readonly<Record<GameName, Readonly<Record<string, string>>>> = {
  guideline: { attack: 'attack', wins: 'wins' },
  nes: { score: 'nes' },
};

/** Any of these options says by itself which game is meant. */
const TELLING_OPTIONS: Readonly<Record<GameName, readonly string[]>> = {
  guideline: ['rules'],
  nes: ['hz', 'reaction', 'level', 'plies'],
};

/** `--objective` does not offer the problems that `--command`, `--bot` and `--game` choose. */
const NAMED_BY_FLAG = ['program', 'bot', 'nes'];

/** The options of `tune` that choose the game, and those that only some games have. */
export const gameOptionsSchema = z.strictObject({
  ...OPTIONS.nes,
  ...OPTIONS.drop,
  ...OPTIONS.guideline,
  objective: z
    .enum(
      Object.keys(PROBLEMS).filter((name) => !NAMED_BY_FLAG.includes(name)) as (ObjectiveName | 'attack' | 'wins')[],
    )
    .meta({ synonyms: { lines: ['life', 'survival'], score: ['points'], wins: ['elo', 'versus'] } }),
  game: z.enum(['drop', ...GAME_NAMES] as AnyGame[]),
});

/** Gives the game that the options ask for, unless that is straight drops. They may not have been checked yet. */
export function gameAskedFor(options: unknown): GameName | undefined {
  if (!isRecord(options)) return undefined;
  if (options.game !== undefined) return GAME_NAMES.find((game) => game === fold(`${options.game}`));
  const objective = fold(`${options.objective}`);
  return GAME_NAMES.find(
    (game) =>
      OBJECTIVES[game][objective] === objective || TELLING_OPTIONS[game].some((key) => options[key] !== undefined),
  );
}

/** Gives the names that weights in the options may have, beyond the features of straight drops. */
export function extraFeatures(module: FeatureModule | undefined, ...options: unknown[]): object | undefined {
  const game = options.map(gameAskedFor).find(Boolean);
  return game ? Object.fromEntries(OWN_GAMES[game].features.known.map((name) => [name, true])) : module?.features;
}

/** Refuses any option that only other games have. */
export function refuseOptionsOfOtherGames(asked: Readonly<Record<string, unknown>>, game: AnyGame): void {
  for (const [other, options] of Object.entries(OPTIONS)) {
    const stray = Object.keys(options).find((key) => asked[key] !== undefined && !(key in OPTIONS[game]));
    if (stray === undefined) continue;
    const flag = `--${kebabCase(stray)}`;
    if (game === 'drop')
      throw new InputError(`${flag} is for ${OWN_GAMES[other as GameName].title}; add --game ${other}`);
    const chosenBy = game === 'guideline' ? ', whose rules --rules chooses' : '';
    throw new InputError(`${flag} means nothing in ${OWN_GAMES[game].title}${chosenBy}; leave it out`);
  }
}

export function problemFor(game: AnyGame, objective: string | undefined): string | undefined {
  if (game !== 'drop')
    return objective === undefined ? Object.values(OBJECTIVES[game])[0] : OBJECTIVES[game][objective];
  const isTaken = GAME_NAMES.some((other) => Object.values(OBJECTIVES[other]).includes(`${objective}`));
  return isTaken ? undefined : (objective ?? 'lines');
}

/** Gives the name in the registry of the problem that tunes our own AI as these options ask. */
export function problemAskedFor(asked: { readonly game?: AnyGame; readonly objective?: string }): string {
  const game = gameAskedFor(asked) ?? 'drop';
  const problem = problemFor(game, asked.objective);
  if (problem === undefined) {
    const objectives = game === 'drop' ? ['lines', 'score'] : Object.keys(OBJECTIVES[game]);
    throw new InputError(`the ${game} game has no objective ${asked.objective}; give ${eitherOf(objectives)}`);
  }
  refuseOptionsOfOtherGames(asked, game);
  return problem;
}
