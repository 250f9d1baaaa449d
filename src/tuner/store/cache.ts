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

export type Outcome = Omit<GameResult, 'pieces'>;

/** A game's identity. The cap is part of it only with a scoring, as a score says nothing of that at a lower cap. */
export type GameKey = readonly [rulebook: string, weights: string, seed: string];

export type ClimbKey = readonly [...GameKey, plan: string];

/** What has been played, on its way into the cache. */
export interface Results {
  readonly games: readonly (readonly [GameKey, Outcome])[];
  readonly climbs: readonly (readonly [ClimbKey, ClimbResult])[];
}

interface Rulebook {
  readonly rules: Rules;
  readonly features: readonly string[];
  readonly rulesVersion?: number;
  readonly featureModule?: string;
  readonly maxLines?: number;
}

export function rulebookOf({
  rules,
  features,
  rulesVersion = RULES_VERSION,
  featureModule,
  maxLines,
}: Rulebook): string {
  const { height, preview, randomizer, hold, scoring } = rules;
  const first = `v${rulesVersion} height=${height} preview=${preview} ${randomizer} ${features.toSorted()}`;
  return [first, featureModule, hold && 'hold', scoring && `scoring=${scoring} cap=${maxLines}`]
    .filter(Boolean)
    .join(' ');
}

export function keyOf(job: Job): GameKey {
  const features = featuresOf(job.weights).sort();
  return [rulebookOf({ ...job, features }), weightVector(job.weights, features).join(), job.seed];
}

export function climbKeyOf(climb: ClimbJob): ClimbKey {
  return [
    ...keyOf(climb),
    createHash('sha1').update(`${CLIMB_VERSION} ${climb.effort} ${climb.danger}`).digest('base64'),
  ];
}

/** A game that ended answers any cap; one that reached its cap answers any cap up to that. */
export function underCap(known: Outcome | undefined, maxLines: number): Outcome | undefined {
  if (known && known.lines >= maxLines) return { ...known, lines: maxLines, capped: true };
  return known?.capped ? undefined : known;
}

const RULEBOOK_ID = '(SELECT id FROM rulebooks WHERE key = ?)';

const TABLES = ['games', 'climbs'];

export class Cache {
  readonly #database: Database;
  readonly #select: Sqlite.Statement<[...GameKey], { lines: number; capped: number; points: string | null }>;
  readonly #insertRulebook: Sqlite.Statement<[string, string]>;
  readonly #insert: Sqlite.Statement<[...GameKey, number, number, string | null]>;
  readonly #selectClimb: Sqlite.Statement<[...ClimbKey], Buffer>;
  readonly #insertClimb: Sqlite.Statement<[...ClimbKey, Buffer]>;

  constructor(database: Database) {
    this.#database = database;
    this.#select = database.prepare(
      `SELECT lines, capped, points FROM games WHERE rulebook = ${RULEBOOK_ID} AND weights = ? AND seed = ?`,
    );
    this.#insertRulebook = database.prepare(`INSERT INTO rulebooks (key) SELECT ? WHERE NOT EXISTS ${RULEBOOK_ID}`);
    this.#insert = database.prepare(`
      INSERT INTO games VALUES (${RULEBOOK_ID}, ?, ?, ?, ?, ?)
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
    return row && { lines: row.lines, capped: row.capped === 1, ...(row.points && JSON.parse(row.points)) };
  }

  findClimb(key: ClimbKey): ClimbResult | undefined {
    const result = this.#selectClimb.get(...key);
    return result && JSON.parse(inflateSync(result).toString());
  }

  /** Of two results for one game, the longer stays. */
  add({ games, climbs }: Results): void {
    for (const rulebook of new Set([...games, ...climbs].map(([key]) => key[0])))
      this.#insertRulebook.run(rulebook, rulebook);
    for (const [key, { lines, capped, score, clears }] of games)
      this.#insert.run(...key, lines, Number(capped), clears ? JSON.stringify({ score, clears }) : null);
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
