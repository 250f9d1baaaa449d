// What the kernel knows of the rule set, apart from its kicks and its table of attacks.

const MOST_SPAWN_ROWS: i32 = 40;

/** The host writes these in the order of their fields, and then the spawn rows. */
@unmanaged
class Rules {
  halfTurns: i32;
  /** A bit for each number of turns from which a T's fifth kick makes a full spin. */
  fullKickFrom: i32;
  immobileSpin: i32;
  garbageBonus: i32;
  allClearAdds: i32;
  surgeFrom: i32;
  longestStreak: i32;
  clearBlocks: i32;
  garbageCap: i32;
  lockOut: i32;
  blockOut: i32;
  clutch: i32;
  highestSpawnRow: i32;
  spawnRowCount: i32;

  spawnRow(attempt: i32): i32 {
    return load<i32>(changetype<usize>(this) + 4 * attempt, offsetof<Rules>());
  }
}

export const RULES: usize = memory.data(offsetof<Rules>() + 4 * MOST_SPAWN_ROWS, 16);
export const rules: Rules = changetype<Rules>(RULES);
