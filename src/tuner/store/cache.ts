import { deflateSync, inflateSync } from 'node:zlib';
import type Sqlite from 'better-sqlite3';
import type { CachedGame, ResultKey } from '../jobs/keys.js';
import type { Database } from './database.js';
import { upgradeResult } from './upgrade.js';

/** What has been played, on its way into the cache. */
export interface UnsavedResults {
  readonly games: readonly (readonly [ResultKey, CachedGame])[];
  readonly others: readonly (readonly [ResultKey, object])[];
  /** A total includes these results now, so they leave the cache. */
  readonly forgotten?: readonly ResultKey[];
}

/** A game that ended answers any cap; one that reached its cap answers any cap up to that. */
export function underCap(known: CachedGame | undefined, maxLines: number): CachedGame | undefined {
  if (known && known.lines >= maxLines) return { ...known, lines: maxLines, capped: true };
  return known?.capped ? undefined : known;
}

const RULEBOOK_ID = '(SELECT id FROM rulebooks WHERE key = ?)';

/** Results other than games are in the table `climbs`. */
export class Cache {
  readonly #delete: Sqlite.Statement<[string, string, string]>;
  readonly #deleteOther: Sqlite.Statement<[...ResultKey]>;

  readonly #select: Sqlite.Statement<
    [string, string, string],
    { lines: number; capped: number; points: string | null }
  >;
  readonly #insertRulebook: Sqlite.Statement<[string, string]>;
  readonly #insert: Sqlite.Statement<[string, string, string, number, number, string | null]>;
  readonly #selectOther: Sqlite.Statement<[...ResultKey], Buffer>;
  readonly #insertOther: Sqlite.Statement<[...ResultKey, Buffer]>;

  constructor(database: Database) {
    this.#select = database.prepare(
      `SELECT lines, capped, points FROM games WHERE rulebook = ${RULEBOOK_ID} AND weights = ? AND seed = ?`,
    );
    this.#insertRulebook = database.prepare(`INSERT INTO rulebooks (key) SELECT ? WHERE NOT EXISTS ${RULEBOOK_ID}`);
    this.#insert = database.prepare(`
      INSERT INTO games VALUES (${RULEBOOK_ID}, ?, ?, ?, ?, ?)
      ON CONFLICT DO UPDATE SET lines = excluded.lines, capped = excluded.capped
      WHERE games.capped AND excluded.lines >= games.lines`);
    this.#selectOther = database
      .prepare<[...ResultKey], Buffer>(
        `SELECT result FROM climbs WHERE rulebook = ${RULEBOOK_ID} AND weights = ? AND seed = ? AND plan = ?`,
      )
      .pluck();
    this.#insertOther = database.prepare(
      `INSERT INTO climbs VALUES (${RULEBOOK_ID}, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET result = excluded.result`,
    );
    this.#delete = database.prepare(`DELETE FROM games WHERE rulebook = ${RULEBOOK_ID} AND weights = ? AND seed = ?`);
    this.#deleteOther = database.prepare(
      `DELETE FROM climbs WHERE rulebook = ${RULEBOOK_ID} AND weights = ? AND seed = ? AND plan = ?`,
    );
  }

  find([rulebook, weights, seed]: ResultKey): CachedGame | undefined {
    const row = this.#select.get(rulebook, weights, seed);
    return row && { lines: row.lines, capped: row.capped === 1, ...(row.points && JSON.parse(row.points)) };
  }

  findOther(key: ResultKey): object | undefined {
    const result = this.#selectOther.get(...key);
    return result && upgradeResult(JSON.parse(inflateSync(result).toString()));
  }

  /** Where one game has two results, the longer stays. */
  add({ games, others, forgotten = [] }: UnsavedResults): void {
    for (const [rulebook, weights, seed, plan] of forgotten)
      if (plan !== '' || this.#delete.run(rulebook, weights, seed).changes === 0)
        this.#deleteOther.run(rulebook, weights, seed, plan);
    for (const rulebook of new Set([...games, ...others].map(([key]) => key[0])))
      this.#insertRulebook.run(rulebook, rulebook);
    for (const [[rulebook, weights, seed], { lines, capped, score, clears }] of games)
      this.#insert.run(
        rulebook,
        weights,
        seed,
        lines,
        Number(capped),
        clears ? JSON.stringify({ score, clears }) : null,
      );
    for (const [key, result] of others) this.#insertOther.run(...key, deflateSync(JSON.stringify(result)));
  }
}
