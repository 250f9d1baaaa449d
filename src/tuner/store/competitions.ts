import { dirname, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../game/errors.js';
import { type Competition, withCompetitionPaths } from '../competition/record.js';
import { quote } from '../input/names.js';
import type { Holder } from '../run/state.js';
import { type Database, hasTable } from './database.js';
import { liveHolder, refuseIfHeld } from './holder.js';
import { pathToStore } from './stored-settings.js';

export class NameTakenError extends InputError {
  constructor(name: string) {
    super(`there is already a run ${quote(name)}; resume it, or choose another name`);
  }
}

/** The record now belongs to another process, or is gone. */
export class TakenOverError extends Error {}

interface Row {
  name: string;
  record: string;
  holder: string | null;
  heartbeat: number;
}

/** Matches and tournaments. Each is one row, which its holder writes whole. */
export class Competitions {
  constructor(
    private readonly database: Database,
    private readonly store: { readonly path: string; isTaken(name: string): boolean },
  ) {}

  /** The names are oldest first. An older format that is only read has none. */
  names(): string[] {
    if (!hasTable(this.database, 'competitions')) return [];
    return this.database.prepare<[], string>('SELECT name FROM competitions ORDER BY rowid').pluck().all();
  }

  find(name: string): Competition | undefined {
    if (!hasTable(this.database, 'competitions')) return undefined;
    const row = this.database.prepare<[string], Row>('SELECT * FROM competitions WHERE name = ?').get(name);
    if (!row) return undefined;
    const competition = { ...JSON.parse(row.record), name, holder: liveHolder(row) };
    return withCompetitionPaths(competition, (path) => resolve(dirname(this.store.path), path));
  }

  all(): Competition[] {
    return this.names().flatMap((name) => this.find(name) ?? []);
  }

  /** Returns its name, which by default is like `match-1`. */
  create(competition: Competition, holder: Holder): string {
    const create = (): string => {
      const { kind, name: wanted } = competition;
      if (wanted !== undefined && this.store.isTaken(wanted)) throw new NameTakenError(wanted);
      let number =
        Math.max(0, ...this.names().map((name) => Number(new RegExp(`^${kind}-(\\d{1,9})$`).exec(name)?.[1] ?? 0))) + 1;
      while (this.store.isTaken(`${kind}-${number}`)) number++;
      const name = wanted ?? `${kind}-${number}`;
      this.database
        .prepare('INSERT INTO competitions VALUES (?, ?, ?, ?)')
        .run(name, this.#textOf(competition), JSON.stringify(holder), Date.now());
      return name;
    };
    return this.database.transaction(create).immediate();
  }

  /** The code that runs must be the code that was checked, so the record must still be as it was read. */
  claim(asRead: Competition, holder: Holder): void {
    const name = asRead.name as string;
    const claim = (): void => {
      const current = this.find(name);
      refuseIfHeld({ name, holder: current?.holder });
      if (!isDeepStrictEqual(current, { ...asRead, holder: undefined }))
        throw new InputError(`another process has just changed ${quote(name)}; resume it again`);
      this.database
        .prepare('UPDATE competitions SET holder = ?, heartbeat = ? WHERE name = ?')
        .run(JSON.stringify(holder), Date.now(), name);
    };
    this.database.transaction(claim).immediate();
  }

  update(competition: Competition, holder: Holder): void {
    const { changes } = this.database
      .prepare('UPDATE competitions SET record = ?, heartbeat = ? WHERE name = ? AND holder = ?')
      .run(this.#textOf(competition), Date.now(), competition.name, JSON.stringify(holder));
    if (changes === 0)
      throw new TakenOverError(
        `${quote(competition.name)} was taken over or deleted while this process was suspended, so it wrote nothing more`,
      );
  }

  /** Writes the last record, or without one deletes the row, if this holder still has it. */
  release(name: string, competition: Competition | undefined, holder: Holder): void {
    const change = competition ? 'UPDATE competitions SET record = @record, holder = NULL' : 'DELETE FROM competitions';
    this.database
      .prepare(`${change} WHERE name = @name AND holder = @holder`)
      .run({ name, holder: JSON.stringify(holder), record: competition && this.#textOf(competition) });
  }

  /** The caller has a transaction. Returns whether there was one of this name. */
  forget(name: string): boolean {
    refuseIfHeld({ name, holder: this.find(name)?.holder });
    return this.database.prepare('DELETE FROM competitions WHERE name = ?').run(name).changes > 0;
  }

  #textOf(competition: Competition): string {
    const {
      name: _,
      holder: __,
      ...record
    } = withCompetitionPaths(competition, (path) => pathToStore(path, this.store.path));
    return JSON.stringify(record);
  }
}
