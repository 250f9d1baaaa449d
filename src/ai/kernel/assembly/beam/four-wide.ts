// As ../../../beam/four-wide.ts, for the four boards that `fillSlots` has left.
import { countBits, excessOver, runAbove, splat, sumOfBytes, WIDTH } from '../four-boards';
import { LONGEST_COMBO } from './move-cost';
import { filled, outlines } from './t-slots';
import { Feature, weigh } from './weights';

const FIRST_COLUMN: i32 = 3;
const END_COLUMN: i32 = 7;

/** The host writes a byte for each length of a combo up to LONGEST_COMBO: the sum of its bonuses. */
export const COMBO_SUMS: usize = memory.data(LONGEST_COMBO + 1, 16);

function sumOfBonuses(length: v128): v128 {
  const lastBonus = <i32>load<u8>(COMBO_SUMS + LONGEST_COMBO) - load<u8>(COMBO_SUMS + LONGEST_COMBO - 1);
  // The upper bytes of each lane look up the sum for no combo, which is 0.
  const listed = i8x16.swizzle(v128.load(COMBO_SUMS), i32x4.min_s(length, splat(LONGEST_COMBO)));
  return i32x4.add(listed, i16x8.mul(excessOver(length, LONGEST_COMBO), splat(lastBonus)));
}

export function fourWideCost(combo: v128): v128 {
  let sides = splat(-1);
  for (let x = 0; x < FIRST_COLUMN; x++)
    sides = v128.and(sides, v128.and(filled.column(x), filled.column(WIDTH - 1 - x)));
  let belowFloor = splat(-1);
  let belowTop = splat(0);
  for (let x = FIRST_COLUMN; x < END_COLUMN; x++) {
    belowFloor = v128.and(belowFloor, outlines.column(x));
    belowTop = v128.or(belowTop, outlines.column(x));
  }
  const rows = runAbove(belowFloor, sides);
  const openRows = countBits(v128.andnot(rows, belowTop));
  let residueBytes = splat(0);
  for (let x = FIRST_COLUMN; x < END_COLUMN; x++)
    residueBytes = i8x16.add(residueBytes, i8x16.popcnt(v128.and(filled.column(x), rows)));
  const comboLength = i32x4.sub(countBits(rows), i32x4.shr_u(sumOfBytes(residueBytes), 2));
  const attack = i32x4.sub(sumOfBonuses(i32x4.add(combo, comboLength)), sumOfBonuses(combo));
  return i32x4.add(weigh(Feature.FourWideRows, openRows), weigh(Feature.FourWideAttack, attack));
}
