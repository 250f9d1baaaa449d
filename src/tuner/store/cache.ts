import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import type Sqlite from 'better-sqlite3';
import type { GameResult } from '../../ai/autoplay.js';
import { CLIMB_VERSION, type ClimbResult } from '../../ai/life/climb.js';
import { featuresOf, weightVector } from '../../ai/weights.js';
import { RULES_VERSION, type Rules } from '../../game/rules.js';
import type { ClimbJob } from '../evaluators/evaluator.js';
import type { Job } from '../evaluators/jobs.js';
import type { Database } from './database.js';

export type Outcome = Pick<GameResult, 'lines' | 'capped'>;

/** A game's identity. The cap is no part of it. */
export type GameKey = readonly [rulebook: string, weights: string, seed: string];

export type ClimbKey = readonly [...GameKey, plan: string];

/** What has been played, on its way into the cache. */
export interface Results {
  readonly games: readonly (readonly [GameKey, Outcome])[];
  readonly climbs: readonly (readonly [ClimbKey, ClimbResult])[];
}

export function rulebookOf(
  { height, preview, randomizer }: Rules,
  features: readonly string[],
  version: number = RULES_VERSION,
  featureModule?: string,
): string {
  return `v${version} height=${height} preview=${preview} ${randomizer} ${features.toSorted()}${featureModule ? ` ${featureModule}` : ''}`;
}

export function keyOf({ weights, featureModule, rules, seed }: Job): GameKey {
  const features = featuresOf(weights).sort();
  return [rulebookOf(rules, features, RULES_VERSION, featureModule), weightVector(weights, features).join(), seed];
}

export function climbKeyOf(climb: ClimbJob): ClimbKey {
  return [
    ...keyOf(climb),
    createHash('sha1').update(`${CLIMB_VERSION} ${climb.effort} ${climb.danger}`).digest('base64'),
  ];
}

/** A game that ended answers any cap; one that reached its cap answers any cap up to that. */
export function underCap(known: Outcome | undefined, maxLines: number): Outcome | undefined {
  if (known && known.lines >= maxLines) return { lines: maxLines, capped: true };
  return known?.capped ? undefined : known;
}

const RULEBOOK_ID = '(SELECT id FROM rulebooks WHERE key = ?)';

const TABLES = ['games', 'climbs'];

export class Cache {
  readonly #database: Database;
  readonly #select: Sqlite.Statement<[...GameKey], { lines: number; capped: number }>;
  readonly #insertRulebook: Sqlite.Statement<[string, string]>;
  readonly #insert: Sqlite.Statement<[...GameKey, number, number]>;
  readonly #selectClimb: Sqlite.Statement<[...ClimbKey], Buffer>;
  readonly #insertClimb: Sqlite.Statement<[...ClimbKey, Buffer]>;

  constructor(database: Database) {
    this.#database = database;
    this.#select = database.prepare(
      `SELECT lines, capped FROM games WHERE rulebook = ${RULEBOOK_ID} AND weights = ? AND seed = ?`,
    );
    this.#insertRulebook = database.prepare(`INSERT INTO rulebooks (key) SELECT ? WHERE NOT EXISTS ${RULEBOOK_ID}`);
    this.#insert = database.prepare(`
      INSERT INTO games VALUES (${RULEBOOK_ID}, ?, ?, ?, ?)
      ON CONFLICT DO UPDATE SET lines = excluded.lines, capped = excluded.capped
      WHERE games.capped AND excluded.lines >= games.lines`);
    this.#selectClimb = database
      .prepare<[...ClimbKey], Buffer>(
        `SELECT result FROM climbs WHERE rulebook = ${RULEBOOK_ID} AND weights = ? AND seed = ? AND plan = ?`,
      )
      .pluck();
    this.#insertClimb = database.prepare(`INSERT OR IGNORE INTO climbs VALUES (${RULEBOOK_ID}, ?, ?, ?, ?)`);
  }

  get size(): number {
    return TABLES.reduce(
      (size, table) => size + (this.#database.prepare(`SELECT count(*) FROM ${table}`).pluck().get() as number),
      0,
    );
  }

  find(key: GameKey): Outcome | undefined {
    const row = this.#select.get(...key);
    return row && { lines: row.lines, capped: row.capped === 1 };
  }

  findClimb(key: ClimbKey): ClimbResult | undefined {
    const result = this.#selectClimb.get(...key);
    return result && JSON.parse(inflateSync(result).toString());
  }

  /** Of two results for one game, the longer stays. */
  add({ games, climbs }: Results): void {
    for (const rulebook of new Set([...games, ...climbs].map(([key]) => key[0])))
      this.#insertRulebook.run(rulebook, rulebook);
    for (const [key, { lines, capped }] of games) this.#insert.run(...key, lines, Number(capped));
    for (const [key, result] of climbs) this.#insertClimb.run(...key, deflateSync(JSON.stringify(result)));
  }

  /** Returns how many games and climbs went. */
  keepOnly(rulebooks: readonly string[]): number {
    const kept = 'SELECT id FROM rulebooks WHERE key IN (SELECT value FROM json_each(?))';
    const removeFrom = (table: string): number =>
      this.#database.prepare(`DELETE FROM ${table} WHERE rulebook NOT IN (${kept})`).run(JSON.stringify(rulebooks))
        .changes;
    return TABLES.reduce((removed, table) => removed + removeFrom(table), 0);
  }
}
