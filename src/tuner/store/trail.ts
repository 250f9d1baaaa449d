import type { TrailRow } from '../run/state.js';
import { type Database, hasTable } from './database.js';

/** How far each run had come along its way. An older format that is only read has none. */
export class Trail {
  constructor(private readonly database: Database) {}

  add(run: number, row: TrailRow): void {
    this.database
      .prepare('INSERT INTO trail SELECT @run, coalesce(max(number), 0) + 1, @row FROM trail WHERE run = @run')
      .run({ run, row: JSON.stringify(row) });
  }

  /** The rows are oldest first. */
  of(run: number): TrailRow[] {
    if (!hasTable(this.database, 'trail')) return [];
    const select = this.database.prepare<[number], string>('SELECT row FROM trail WHERE run = ? ORDER BY number');
    return select
      .pluck()
      .all(run)
      .map((row) => JSON.parse(row));
  }
}
