import { setTimeout as sleep } from 'node:timers/promises';
import type { Piscina } from 'piscina';
import { usableCores } from '../../../pso/driver/cores.js';
import { startPool } from '../../../pso/driver/thread-pool.js';
import type { Notify } from '../../input/names.js';
import { ModuleSender } from '../module-sender.js';
import { FAREWELL_MS } from './bot-process.js';
import type { ThreadTask } from './referee-thread.js';
import type { GameReport, GameTask } from './tasks.js';

/** A thread that is still waiting for a bot then is ended, and its watchdog ends the bots. */
const CLOSING_MS = FAREWELL_MS + 200;

/** A bot that shared a core would lose its thinking time to the other. */
export function threadsForBots(asked: number | undefined, notify?: Notify): number {
  const cores = usableCores();
  if (asked !== undefined && asked > cores)
    notify?.(`Playing ${cores} games at once, not ${asked}: each bot needs a core.`);
  return Math.min(asked ?? cores, cores);
}

type Thread = Piscina<ThreadTask, GameReport | undefined>;

/** Referees guideline games, one at a time on each thread. */
export class RefereePool {
  /** Each is a pool of one, so that each can be told to end its bots. */
  readonly #all: Thread[] = [];
  readonly #idle: Thread[] = [];
  readonly #modules: ModuleSender;

  constructor(
    readonly threads: number = usableCores(),
    notify?: Notify,
    /** Each thread keeps so many bots alive between their games. */
    private readonly mostBots = 2,
  ) {
    this.#modules = new ModuleSender(notify);
  }

  /** No more at once than there are threads. Undefined if the signal ended it. */
  async play(game: GameTask, signal: AbortSignal): Promise<GameReport | undefined> {
    if (signal.aborted) return undefined;
    const thread = this.#idle.pop() ?? this.#startThread();
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const cancel = (): void => void Atomics.store(cancelled, 0, 1);
    const [fingerprint] = game.players.flatMap((player) => ('rules' in player ? (player.featureModule ?? []) : []));
    signal.addEventListener('abort', cancel);
    try {
      return await this.#modules.sending(fingerprint, (module) =>
        thread.run({ game, mostBots: this.mostBots, module, cancelled }),
      );
    } finally {
      signal.removeEventListener('abort', cancel);
      this.#idle.push(thread);
    }
  }

  async close(): Promise<void> {
    const dismissed = Promise.allSettled(this.#all.map((thread) => thread.run({})));
    await Promise.race([dismissed, sleep(CLOSING_MS, undefined, { ref: false })]);
    await Promise.all(this.#all.map((thread) => thread.destroy()));
  }

  #startThread(): Thread {
    const thread: Thread = startPool({ module: 'tuner/jobs/referee/referee-thread.js', threads: 1, data: {} });
    this.#all.push(thread);
    return thread;
  }
}
