// Plays rounds of games on every thread, and reports them in order: the first to end are the short ones.

import { once } from 'node:events';
import { InputError } from '../../../game/errors.js';
import { RefereePool, threadsForBots } from '../../evaluators/referee/pool.js';
import { type GameReport, type GameTask, isBot } from '../../evaluators/referee/tasks.js';
import { CodeFiles } from '../../input/code-files.js';
import { type Notify, printable, quote } from '../../input/names.js';
import type { GamesOptions, NamedPlayer } from './options.js';
import { clearGameFolder, savedGameOf, saveGame } from './saved-game.js';

export interface SeriesEnvironment {
  /** Ends the call with the result so far. */
  readonly signal?: AbortSignal;
  readonly onNotice?: Notify;
}

/** One game, and who plays in it. */
export interface Fixture extends Omit<GameTask, 'players'> {
  readonly players: readonly NamedPlayer[];
}

export interface Series {
  readonly rounds: number;
  readonly players: readonly NamedPlayer[];
  gamesOf(round: number): Fixture[];
  /** Returns whether to go on. */
  count(reports: readonly GameReport[]): boolean;
}

/** Enough to see a pattern. The result counts them all. */
const MOST_FORFEITS_TOLD = 10;

/** Says what the bots did wrong. One that cannot start its first game is a mistake of the user's, and no forfeit. */
class Commentary {
  readonly #said = new Set<string>();
  readonly #started = new Set<NamedPlayer>();
  #forfeits = 0;

  constructor(private readonly notify: Notify | undefined) {}

  hear({ players }: Fixture, report: GameReport, game: number): void {
    for (const [place, { forfeit, neverStarted, remarks }] of report.players.entries()) {
      const { name } = players[place];
      if (neverStarted && !this.#started.has(players[place])) throw new InputError(`${name} ${forfeit}`);
      this.#started.add(players[place]);
      for (const remark of remarks) this.#sayOnce(`${name} ${remark}.`);
      if (!forfeit) continue;
      if (++this.#forfeits > MOST_FORFEITS_TOLD) this.#sayOnce('Further forfeits are only counted.');
      else this.#sayOnce(`Game ${game} is forfeit, and the bot is restarted: ${name} ${forfeit}`);
    }
  }

  #sayOnce(line: string): void {
    if (!this.#said.has(line)) this.notify?.(printable(line));
    this.#said.add(line);
  }
}

export function filesOfBots(players: readonly NamedPlayer[]): CodeFiles {
  return CodeFiles.ofCommands(
    players.flatMap(({ spec }) => (isBot(spec) ? spec.command : [])),
    process.cwd(),
  );
}

export async function playSeries(
  series: Series,
  { threads, save, force }: GamesOptions,
  { signal, onNotice }: SeriesEnvironment,
): Promise<void> {
  if (save !== undefined) clearGameFolder(save, force);
  else if (force) onNotice?.('--force has no effect here: without --save, nothing is written.');
  const hasBots = series.players.some(({ spec }) => isBot(spec));
  const pool = new RefereePool(hasBots ? threadsForBots(threads, onNotice) : threads, onNotice);
  const [enough, commentary] = [new AbortController(), new Commentary(onNotice)];
  const stop = signal ? AbortSignal.any([signal, enough.signal]) : enough.signal;
  const files = filesOfBots(series.players);
  const { code } = files;
  const finished = new Map<number, GameReport[]>();
  let [begun, counted, games] = [0, 0, 0];

  const countInOrder = (): void => {
    for (let reports = finished.get(counted); reports && !stop.aborted; reports = finished.get(counted)) {
      for (const [index, fixture] of series.gamesOf(counted).entries()) {
        commentary.hear(fixture, reports[index], ++games);
        if (save !== undefined) saveGame(save, games, savedGameOf(fixture, reports[index]));
      }
      finished.delete(counted++);
      if (!series.count(reports)) enough.abort();
    }
  };
  const work = async (): Promise<void> => {
    while (begun < series.rounds && !stop.aborted) {
      const [round, reports]: [number, GameReport[]] = [begun++, []];
      for (const fixture of series.gamesOf(round)) {
        const players = fixture.players.map(({ spec }) => spec);
        const report = await pool.play({ keepsMoves: save !== undefined, ...fixture, players }, stop);
        if (!report) return;
        // A bot that is running keeps its code, but one that has forfeited starts again from its files.
        const [changed] = report.players.some(({ forfeit }) => forfeit) ? files.changedSince(code) : [];
        if (changed && !stop.aborted)
          onNotice?.(
            `Stopping here: a bot must be restarted, and ${quote(changed)} has changed since the games began.`,
          );
        if (changed) return enough.abort();
        reports.push(report);
      }
      finished.set(round, reports);
      countInOrder();
    }
  };
  try {
    if (!stop.aborted)
      await Promise.race([Promise.all(Array.from({ length: pool.threads }, work)), once(stop, 'abort')]);
  } finally {
    enough.abort();
    await pool.close();
  }
}
