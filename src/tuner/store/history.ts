import type Sqlite from 'better-sqlite3';
import type { HistoryRow, SortColumn } from '../run/state.js';
import type { Database } from './database.js';
import { hasTable } from './database.js';

export interface CurvePoint {
  readonly evaluation: number;
  readonly seconds: number;
  readonly best: number;
  /** The median is that of the latest evaluations, up to one for each particle. */
  readonly median: number;
}

const COLUMNS = 'evaluation, particle, iteration, seconds, weights, fitness, best';
const PAGE_ROWS = 200;
const MEDIAN_WINDOW = 200;

/** Evenly spread from 1 to `count`. */
function spread(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, index) => Math.ceil(((index + 1) * count) / length));
}

/** Every evaluation of the searches. Reading a summary takes the same time however long the run. */
export class History {
  readonly #database: Database;
  readonly #insert: Sqlite.Statement;
  #insertMeasures: Sqlite.Statement | undefined;
  #between: Sqlite.Statement<unknown[], number> | undefined;

  constructor(database: Database) {
    this.#database = database;
    this.#insert = database.prepare(`INSERT INTO history (run, ${COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?, ?)`);
  }

  add(run: number, row: HistoryRow): void {
    this.#insert.run(run, row.evaluation, row.particle, row.iteration, row.seconds, row.weights, row.fitness, row.best);
    if (!row.measures) return;
    this.#insertMeasures ??= this.#database.prepare('INSERT INTO measures VALUES (?, ?, ?)');
    this.#insertMeasures.run(run, row.evaluation, JSON.stringify(row.measures));
  }

  /** The names of all the measures that a run's program has reported. */
  measureNames(run: number): string[] {
    if (!hasTable(this.#database, 'measures')) return [];
    const sql = 'SELECT DISTINCT key FROM measures, json_each(numbers) WHERE run = ?';
    return this.#database.prepare<[number], string>(sql).pluck().all(run);
  }

  /** Reads a page at a time, so that memory stays flat. */
  *pages(run: number, evaluations: number): Generator<HistoryRow[]> {
    const measures = hasTable(this.#database, 'measures')
      ? '(SELECT numbers FROM measures WHERE run = history.run AND evaluation = history.evaluation)'
      : 'NULL';
    const sql = `SELECT ${COLUMNS}, ${measures} AS numbers FROM history WHERE run = ? AND evaluation BETWEEN ? AND ? ORDER BY evaluation`;
    const page = this.#database.prepare<number[], HistoryRow & { numbers: string | null }>(sql);
    for (let first = 1; first <= evaluations; first += PAGE_ROWS)
      yield page
        .all(run, first, Math.min(first + PAGE_ROWS - 1, evaluations))
        .map(({ numbers, ...row }) => (numbers ? { ...row, measures: JSON.parse(numbers) } : row));
  }

  fitnesses(run: number): number[] {
    return this.#database
      .prepare<[number], number>('SELECT fitness FROM history WHERE run = ? ORDER BY evaluation')
      .pluck()
      .all(run);
  }

  sample(run: number, evaluations: number, most: number): HistoryRow[] {
    const sql = `SELECT ${COLUMNS} FROM history WHERE run = ? AND evaluation IN (SELECT value FROM json_each(?))`;
    return this.#database.prepare<unknown[], HistoryRow>(sql).all(run, JSON.stringify(spread(evaluations, most)));
  }

  /** `by` is a column, or a feature's place. Ties keep the order of evaluation, and the first evaluations up to `after` are left out. */
  sorted(
    run: number,
    by: SortColumn | number,
    descending: boolean,
    offset: number,
    count: number,
    after = 0,
  ): HistoryRow[] {
    const key = typeof by === 'number' ? `('[' || weights || ']') ->> ${Math.floor(by)}` : by;
    const sql = `SELECT ${COLUMNS} FROM history WHERE run = ? AND evaluation > ? ORDER BY ${key} ${descending ? 'DESC' : 'ASC'}, evaluation LIMIT ? OFFSET ?`;
    return this.#database.prepare<number[], HistoryRow>(sql).all(run, after, count, offset);
  }

  /** The median fitness of an iteration's worth of evaluations, up to this one. */
  medianAt(run: number, evaluation: number, population: number): number {
    const sql = 'SELECT fitness FROM history WHERE run = ? AND evaluation BETWEEN ? AND ? ORDER BY fitness';
    this.#between ??= this.#database.prepare<unknown[], number>(sql).pluck();
    const window = this.#between.all(run, evaluation + 1 - Math.min(population, MEDIAN_WINDOW), evaluation);
    return (window[(window.length - 1) >> 1] + window[window.length >> 1]) / 2;
  }

  curve(run: number, evaluations: number, population: number, most: number): CurvePoint[] {
    return this.sample(run, evaluations, most).map(({ evaluation, seconds, best }) => ({
      evaluation,
      seconds,
      best,
      median: this.medianAt(run, evaluation, population),
    }));
  }
}
