// The levels, speeds and scores of NES Tetris (NTSC, type A), and the hands of its player.

import { InputError } from '../errors.js';
import { pointsFor } from '../scoring.js';

export const NES_HEIGHT = 20;
export const FRAMES_A_SECOND = 60;
/** At these speeds, in taps a second, a whole number of frames lies between two taps. */
export const TAP_SPEEDS = [10, 12, 15, 20, 30] as const;
/** Gravity is at its greatest from this level on, and no game starts above it. */
export const TOP_LEVEL = 29;
/** A reaction takes at most a second. */
export const LONGEST_REACTION = 60;

export type TapSpeed = (typeof TAP_SPEEDS)[number];

export interface NesRules {
  /** The level at which the game starts. */
  readonly level: number;
  /** How many times a second the player taps. */
  readonly hz: TapSpeed;
  /** How many frames pass after a spawn until the player can act on the next piece. */
  readonly reaction: number;
  /** The game ends with the clear that reaches this many lines. */
  readonly maxLines: number;
}

export const DEFAULT_NES_RULES: NesRules = { level: 18, hz: 20, reaction: 0, maxLines: 230 };

/** Takes each rule from the first source that has it, and otherwise the default. */
export function nesRulesFrom(...sources: readonly (Partial<NesRules> | undefined)[]): NesRules {
  const pick = <Key extends keyof NesRules>(key: Key): NesRules[Key] =>
    sources.find((source) => source?.[key] !== undefined)?.[key] ?? DEFAULT_NES_RULES[key];
  return { level: pick('level'), hz: pick('hz'), reaction: pick('reaction'), maxLines: pick('maxLines') };
}

export function describeNesRules({ level, hz, reaction, maxLines }: NesRules): string {
  return `NES from level ${level} to ${maxLines} lines, ${hz} Hz, a reaction of ${reaction} ${reaction === 1 ? 'frame' : 'frames'}`;
}

// biome-ignore format: ten levels a line
const FRAMES_A_ROW = [
  48, 43, 38, 33, 28, 23, 18, 13, 8, 6,
  5, 5, 5, 4, 4, 4, 3, 3, 3, 2,
  2, 2, 2, 2, 2, 2, 2, 2, 2, 1,
];

/** The speeds of a falling piece. */
export interface Timing {
  readonly framesARow: number;
  readonly framesATap: number;
}

export function timingAt(level: number, hz: TapSpeed): Timing {
  if (!Number.isInteger(level) || level < 0)
    throw new InputError(`the level must be a whole number from 0 up, not ${level}`);
  if (!TAP_SPEEDS.includes(hz)) throw new InputError(`hz must be one of ${TAP_SPEEDS.join(', ')}, not ${hz}`);
  return { framesARow: FRAMES_A_ROW[Math.min(level, TOP_LEVEL)], framesATap: FRAMES_A_SECOND / hz };
}

/** The console reads the decimal tens of the lines as hexadecimal, so a start at 18 first rises at 130 lines, and one at 29 at 200. */
export function levelAfter(startLevel: number, lines: number): number {
  const tensOfFirstRise = 10 * Math.floor((startLevel + 1) / 16) + Math.min((startLevel + 1) % 16, 10);
  return startLevel + Math.max(Math.floor(lines / 10) - tensOfFirstRise + 1, 0);
}

/** A clear is scored at the level that it leads to. */
export function nesPoints(cleared: number, level: number): number {
  return pointsFor('nes', cleared) * (level + 1);
}
