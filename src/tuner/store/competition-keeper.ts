// Keeps a competition in the database while it is played. Where nothing can be stored, the games go on, and the user is told.

import type { Competition } from '../competition/record.js';
import { type Notify, printable } from '../input/names.js';
import type { Holder } from '../run/state.js';
import { NameTakenError, TakenOverError } from './competitions.js';
import { explainDatabaseError } from './database.js';
import { newHolder } from './holder.js';
import { isLocked, type Waiter, whenUnlocked } from './lock.js';
import { Store } from './store.js';

export class CompetitionKeeper {
  readonly holder: Holder = newHolder();
  #store: Store | undefined;
  #name: string | undefined;
  #hasComplained = false;

  constructor(
    private readonly db: string,
    private readonly notify?: Notify,
  ) {}

  /** The name under which the competition is stored, if it is. */
  get name(): string | undefined {
    return this.#name;
  }

  /** Stores a new competition. Only a name that is taken stops it. */
  async create(competition: Competition, waiter: Waiter): Promise<void> {
    try {
      await whenUnlocked(() => this.#add(competition), waiter);
    } catch (error) {
      this.#close();
      if (error instanceof NameTakenError || waiter.signal?.aborted) throw error;
      this.#complain(competition, error);
    }
  }

  /** Takes over a stored competition, unless it has changed since it was read. */
  async claim(stored: Competition, waiter: Waiter): Promise<void> {
    try {
      await whenUnlocked(() => {
        this.#store ??= new Store(this.db, 'write');
        this.#store.competitions.claim(stored, this.holder);
      }, waiter);
      this.#name = stored.name;
    } catch (error) {
      this.#close();
      throw explainDatabaseError(error, this.db);
    }
  }

  /** Every write has the whole record, so one that fails is made good by the next. Throws only if another process has taken over. */
  save(competition: Competition): void {
    try {
      if (this.#store?.isDisplaced) this.#storeAgain(competition);
      else this.#store?.competitions.update({ ...competition, name: this.#name }, this.holder);
    } catch (error) {
      if (error instanceof TakenOverError) throw error;
      if (!isLocked(error)) this.#complain(competition, error);
    }
  }

  /** Stores the competition as it ends. Without one, the record is deleted. */
  async release(competition: Competition | undefined, waiter: Waiter): Promise<void> {
    const write = (): void => {
      if (competition && this.#store?.isDisplaced) this.#storeAgain(competition);
      this.#store?.competitions.release(this.#name as string, competition, this.holder);
    };
    await whenUnlocked(write, waiter).catch((error) => competition && this.#complain(competition, error));
    this.#close();
  }

  #add(competition: Competition): void {
    this.#store ??= new Store(this.db, 'create');
    this.#name = this.#store.competitions.create(competition, this.holder);
  }

  #storeAgain(competition: Competition): void {
    const name = this.#name as string;
    this.#store?.leavePath();
    this.#close();
    this.#name = undefined;
    this.#store = new Store(this.db, 'create');
    this.#add({ ...competition, name: this.#store.isTaken(name) ? undefined : name });
    this.notify?.(
      printable(`${this.db} was moved or deleted, so ${competition.kind} ${this.#name} has been saved there again.`),
    );
  }

  #complain({ kind }: Competition, error: unknown): void {
    if (this.#hasComplained) return;
    this.#hasComplained = true;
    const { message } = explainDatabaseError(error, this.db) as Error;
    this.notify?.(
      printable(
        `The ${kind} goes on, but it is not being stored, so resume could not continue it from here: ${message}`,
      ),
    );
  }

  #close(): void {
    this.#store?.close();
    this.#store = undefined;
  }
}
