// Referees the games of matches, between our weights and the bots that it was made with. A job can never bring a bot of its own.

import { InputError } from '../../../game/errors.js';
import { CodeFiles } from '../../input/code-files.js';
import { type Notify, quote } from '../../input/names.js';
import { withoutSecrets } from '../../input/secrets.js';
import { digestOf } from '../../input/user-records.js';
import { type Batch, batchOfOne, type Transport } from '../dispatcher.js';
import { RefereePool, threadsForBots } from './pool.js';
import type { BotSpec, GameJob, GameReport } from './tasks.js';

/** A paused bot takes only memory, but a thread keeps no more than this. */
const MOST_BOTS_ALIVE = 16;

/** A bot had to be started from files that have changed since its first games. */
export class ChangedBotError extends InputError {}

export function filesOfBot({ command, folder }: BotSpec, ignored?: readonly string[]): CodeFiles {
  return CodeFiles.ofCommands([command], folder, ignored);
}

/** A bot that a pool may start, under the id by which jobs ask for it. */
export interface KnownBot {
  readonly id: string;
  readonly spec: BotSpec;
  readonly files: CodeFiles;
}

/** The id is the same on any two machines that have the same command and code. */
export function knownBot(spec: BotSpec, ignored?: readonly string[]): KnownBot {
  const files = filesOfBot(spec, ignored);
  return { id: digestOf(JSON.stringify([spec.command, files.code])).slice(0, 16), spec, files };
}

export class MatchPool implements Transport<GameJob, GameReport> {
  readonly #bots: ReadonlyMap<string, KnownBot>;
  readonly #pool: RefereePool;

  constructor(bots: readonly KnownBot[], threads?: number, notify?: Notify) {
    this.#bots = new Map(bots.map((bot) => [bot.id, bot]));
    const mostAlive = Math.min(bots.length + 1, MOST_BOTS_ALIVE);
    this.#pool = new RefereePool(bots.length > 0 ? threadsForBots(threads, notify) : threads, notify, mostAlive);
  }

  get threads(): number {
    return this.#pool.threads;
  }

  start([job]: readonly GameJob[]): Batch<GameReport> {
    return batchOfOne((signal) => this.#play(job, signal));
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  #botWithId(id: string): KnownBot {
    const bot = this.#bots.get(id);
    if (!bot) throw new Error('the job is for another bot');
    return bot;
  }

  async #play(job: GameJob, signal: AbortSignal): Promise<GameReport | undefined> {
    const players = job.players.map((player) => ('bot' in player ? this.#botWithId(player.bot).spec : player));
    const report = await this.#pool.play({ ...job, players }, signal);
    // A bot that is running keeps its code, so only a new process can be another version.
    for (const [place, player] of job.players.entries()) {
      if (!('bot' in player && report?.players[place].isNewProcess)) continue;
      const { spec, files } = this.#botWithId(player.bot);
      const [changed] = files.changedSince(player.files);
      if (changed)
        throw new ChangedBotError(
          `${withoutSecrets(spec.command)} had to be started, and ${quote(changed)} has changed since its games began`,
        );
    }
    return report;
  }
}
