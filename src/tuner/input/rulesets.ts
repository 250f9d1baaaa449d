// The rules of versus that a user asks for: by their name, or by a file that starts from some and changes fields.

import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { SEEN_ROWS } from '../../ai/beam/features.js';
import { InputError } from '../../game/errors.js';
import {
  describeRuleset,
  GUIDELINE,
  heedsPace,
  RULESET_NAMES,
  RULESETS,
  type Ruleset,
  SPINS,
} from '../../game/guideline/ruleset.js';
import { FACINGS, FIELD_HEIGHT, KICK_TABLES } from '../../game/srs.js';
import { conform } from './conform.js';
import { readDocument } from './document.js';
import { statOf } from './files.js';
import { didYouMean, findName, printable, quote } from './names.js';
import { readPath } from './paths.js';

const MOST_PREVIEWS = 12;
const lines = z.int().min(0).max(FIELD_HEIGHT);
const share = z.number().min(0).max(10);
const frames = z.int().min(0).max(600);
const pace = z.number().min(0.1).max(60);
const byLines = <Item extends z.ZodType>(item: Item): z.ZodReadonly<z.ZodArray<Item>> =>
  z.array(item).length(4).readonly();

const GROUPS = {
  moves: z.strictObject({
    kicks: z.enum(KICK_TABLES),
    halfTurns: z.boolean(),
    spawnRows: z
      .array(
        z
          .int()
          .min(4)
          .max(SEEN_ROWS - 1),
      )
      .min(1)
      .max(FIELD_HEIGHT)
      .readonly(),
    fullKickFrom: z.array(z.enum(FACINGS)).max(FACINGS.length).readonly(),
    immobileSpin: z.enum(SPINS),
  }),
  attack: z.strictObject({
    plain: byLines(lines),
    mini: byLines(lines),
    full: byLines(lines),
    backToBack: lines,
    combo: z.array(lines).min(1).max(100).readonly(),
    comboFactor: share,
    comboFloor: share,
    garbageBonus: lines,
    allClear: lines,
    allClearAdds: z.boolean(),
    surgeFrom: z.int().min(0).max(1000),
    marginSeconds: z.number().min(0).max(86_400),
    growth: z.number().min(0).max(1),
  }),
  garbage: z.strictObject({
    clearBlocks: z.boolean(),
    cap: lines,
    delay: frames,
    crossingCancels: z.boolean(),
    openerPieces: z.int().min(0).max(1000),
    holeMayRepeat: z.boolean(),
    messiness: z.number().min(0).max(1),
  }),
  topOut: z.strictObject({ lockOut: z.boolean(), blockOut: z.boolean(), clutch: z.boolean() }),
  time: z.strictObject({
    inTurns: z.boolean(),
    pace,
    spawn: frames,
    key: frames,
    softDropRow: frames,
    clear: byLines(frames),
    allClear: frames,
  }),
};

/** Whole rules, as a saved game or a cluster's job has them. */
export const rulesetSchema = z.strictObject({
  base: z.enum(RULESET_NAMES),
  file: z.string().max(255).optional(),
  previews: z.int().min(1).max(MOST_PREVIEWS),
  ...GROUPS,
});

const fileSchema = z.strictObject({
  base: rulesetSchema.shape.base,
  previews: rulesetSchema.shape.previews.optional(),
  moves: GROUPS.moves.partial().optional(),
  attack: GROUPS.attack.partial().optional(),
  garbage: GROUPS.garbage.partial().optional(),
  topOut: GROUPS.topOut.partial().optional(),
  time: GROUPS.time.partial().optional(),
});

export const rulesetOptionsSchema = z.strictObject({ rules: z.string(), pace });
export type RulesetOptions = Partial<z.output<typeof rulesetOptionsSchema>>;

function rulesetIn(path: string): Ruleset {
  const changes = readDocument(path, (document) => conform(fileSchema, document));
  const base = RULESETS[changes.base];
  const changed: Ruleset = {
    ...base,
    previews: changes.previews ?? base.previews,
    moves: { ...base.moves, ...changes.moves },
    attack: { ...base.attack, ...changes.attack },
    garbage: { ...base.garbage, ...changes.garbage },
    topOut: { ...base.topOut, ...changes.topOut },
    time: { ...base.time, ...changes.time },
  };
  return isDeepStrictEqual(changed, base) ? base : { ...changed, file: printable(basename(path)) };
}

export function rulesetFrom(typed: string): Ruleset {
  const name = findName(typed.replace('.', ''), { known: RULESET_NAMES });
  if (name) return RULESETS[name as Ruleset['base']];
  if (statOf(readPath(typed))) return rulesetIn(typed);
  throw new InputError(
    `--rules takes ${RULESET_NAMES.join(', ')} or a file, and there is no file ${quote(typed)}${didYouMean(typed, RULESET_NAMES, String)}`,
  );
}

/** Gives nothing for `guideline`, which every game has unless it says otherwise. `usual` are the rules if the options name none. */
export function rulesetOf({ rules, pace }: RulesetOptions, usual: Ruleset = GUIDELINE): Ruleset | undefined {
  const named = rules === undefined ? usual : rulesetFrom(rules);
  if (pace === undefined) return named === GUIDELINE ? undefined : named;
  if (!heedsPace(named))
    throw new InputError(
      `--pace has no effect under the rules ${describeRuleset(named)}; add --rules tetrio, or leave it out`,
    );
  return { ...named, time: { ...named.time, pace } };
}
