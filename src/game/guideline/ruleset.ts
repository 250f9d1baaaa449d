// The rules of versus, as data. docs/rules.md explains each field to users, whose files may change any of them.
import { InputError } from '../errors.js';
import type { FACINGS, KickTable } from '../srs.js';

export const RULESET_NAMES = ['guideline', 'battletris', 'tetrio'] as const;
export type RulesetName = (typeof RULESET_NAMES)[number];

/** The kinds of spin go from the least to the most. */
export const SPINS = ['none', 'mini', 'full'] as const;
export type Spin = (typeof SPINS)[number];

export interface MoveRules {
  readonly kicks: KickTable;
  readonly halfTurns: boolean;
  /** A piece's centre spawns in the first of these rows that has room. */
  readonly spawnRows: readonly number[];
  /** A T's fifth kick makes a full spin if it turned from one of these facings. */
  readonly fullKickFrom: readonly (typeof FACINGS)[number][];
  /** The spin of a piece that has turned into a place where it can move no way at all. A T gets at most a mini for that. */
  readonly immobileSpin: Spin;
}

export interface AttackRules {
  /** These three have the attack for clearing 1, 2, 3 and 4 lines. */
  readonly plain: readonly number[];
  readonly mini: readonly number[];
  readonly full: readonly number[];
  readonly backToBack: number;
  /** The attack gains the entry for the clears in a row before this one. The last entry holds for any more. */
  readonly combo: readonly number[];
  /** The attack then grows by this share for each clear in a row before it. */
  readonly comboFactor: number;
  /** After c ≥ 2 clears in a row, the attack is at least ln(1 + comboFloor × c). */
  readonly comboFloor: number;
  /** A difficult clear that removes a row of garbage adds this. */
  readonly garbageBonus: number;
  readonly allClear: number;
  /** An all clear adds its attack to the rest, and counts as difficult. Otherwise its attack replaces the rest. */
  readonly allClearAdds: boolean;
  /** Breaking a streak of at least this length releases a surge. With 0 there is none. */
  readonly surgeFrom: number;
  /** After `marginSeconds`, attack grows by the share `growth` each second. */
  readonly marginSeconds: number;
  readonly growth: number;
}

export interface GarbageRules {
  /** No garbage rises after a move that clears. */
  readonly clearBlocks: boolean;
  /** At most this many lines rise after one move. With 0 there is no cap. */
  readonly cap: number;
  /** A packet waits at least this many frames. */
  readonly delay: number;
  /** Packets that two players send in the same turn cancel each other. */
  readonly crossingCancels: boolean;
  /** For so many pieces, attack cancels double while the lines that wait are at least those sent so far. */
  readonly openerPieces: number;
  /** A new hole may be in the column of the last one. */
  readonly holeMayRepeat: boolean;
  /** The chance of a new hole at each further line of a packet. */
  readonly messiness: number;
}

export interface TopOutRules {
  /** A player loses who locks a piece wholly above the visible rows. */
  readonly lockOut: boolean;
  /** A player loses whose next piece has no room, even if the held one has. */
  readonly blockOut: boolean;
  /** Straight after a clear, a piece that has no room rises to where it fits. */
  readonly clutch: boolean;
}

/** The frames that each part of a move takes. */
export interface FrameCosts {
  readonly spawn: number;
  readonly key: number;
  readonly softDropRow: number;
  /** A clear of 1, 2, 3 and 4 lines takes these. */
  readonly clear: readonly number[];
  readonly allClear: number;
}

export interface TimeRules extends FrameCosts {
  /** Both players move at once, `pace` times a second. Otherwise each move takes its frames. */
  readonly inTurns: boolean;
  readonly pace: number;
}

export interface Ruleset {
  /** These are the rules that it starts from, and their name is what a bot is told. */
  readonly base: RulesetName;
  /** The name of the user's file, if one has changed them. */
  readonly file?: string;
  readonly previews: number;
  readonly moves: MoveRules;
  readonly attack: AttackRules;
  readonly garbage: GarbageRules;
  readonly topOut: TopOutRules;
  readonly time: TimeRules;
}

export const FRAMES_A_SECOND = 60;

/** The moves and the attack are those of Puyo Puyo Tetris. No game under these rules may ever change. */
export const GUIDELINE: Ruleset = {
  base: 'guideline',
  previews: 5,
  moves: {
    kicks: 'srs',
    halfTurns: false,
    spawnRows: [19, 20],
    fullKickFrom: ['north', 'east', 'south', 'west'],
    immobileSpin: 'none',
  },
  attack: {
    plain: [0, 1, 2, 4],
    mini: [0, 1, 2, 4],
    full: [2, 4, 6, 8],
    backToBack: 1,
    combo: [0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4, 5],
    comboFactor: 0,
    comboFloor: 0,
    garbageBonus: 0,
    allClear: 10,
    allClearAdds: false,
    surgeFrom: 0,
    marginSeconds: 0,
    growth: 0,
  },
  garbage: {
    clearBlocks: true,
    cap: 0,
    delay: 0,
    crossingCancels: false,
    openerPieces: 0,
    holeMayRepeat: false,
    messiness: 0.3,
  },
  topOut: { lockOut: true, blockOut: false, clutch: false },
  time: { inTurns: true, pace: 2.5, spawn: 7, key: 2, softDropRow: 2, clear: [36, 41, 41, 46], allClear: 1 },
};

/** The `ppt` rules of github.com/tetris-bot-protocol/battletris, from its src/battle.rs and src/battle/game.rs. */
const BATTLETRIS: Ruleset = {
  ...GUIDELINE,
  base: 'battletris',
  previews: 4,
  garbage: { ...GUIDELINE.garbage, clearBlocks: false, delay: 30 },
  topOut: { ...GUIDELINE.topOut, lockOut: false },
  time: { ...GUIDELINE.time, inTurns: false },
};

/** Season 2 of TETR.IO's Tetra League, as the engine of github.com/halp1/triangle has it. */
const TETRIO: Ruleset = {
  ...GUIDELINE,
  base: 'tetrio',
  moves: { kicks: 'srs+', halfTurns: true, spawnRows: [21], fullKickFrom: ['north', 'south'], immobileSpin: 'mini' },
  attack: {
    ...GUIDELINE.attack,
    combo: [0],
    comboFactor: 0.25,
    comboFloor: 1.25,
    garbageBonus: 1,
    allClear: 5,
    allClearAdds: true,
    surgeFrom: 5,
    marginSeconds: 180,
    growth: 0.008,
  },
  garbage: {
    clearBlocks: true,
    cap: 8,
    delay: 20,
    crossingCancels: true,
    openerPieces: 14,
    holeMayRepeat: true,
    messiness: 0,
  },
  topOut: { lockOut: false, blockOut: true, clutch: true },
};

export const RULESETS: Readonly<Record<RulesetName, Ruleset>> = {
  guideline: GUIDELINE,
  battletris: BATTLETRIS,
  tetrio: TETRIO,
};

export function rulesetNamed(name: RulesetName): Ruleset {
  if (RULESET_NAMES.includes(name)) return RULESETS[name];
  throw new InputError(`there are no rules ${JSON.stringify(name)}; choose from ${RULESET_NAMES.join(', ')}`);
}

/** In turns, time matters only to garbage that must wait and to attack that grows. */
export function heedsPace({ time, garbage, attack }: Ruleset): boolean {
  return time.inTurns && (garbage.delay > 0 || attack.growth > 0);
}

/** Gives words such as "tetrio at 2.5 pieces a second". */
export function describeRuleset(rules: Ruleset = GUIDELINE): string {
  const pace = heedsPace(rules) ? ` at ${rules.time.pace} pieces a second` : '';
  return `${rules.base}${pace}${rules.file === undefined ? '' : `, changed by ${rules.file}`}`;
}
