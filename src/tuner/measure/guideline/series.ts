// Plays rounds of refereed games, saves them, and says what the bots did wrong.

import { InputError } from '../../../game/errors.js';
import { CodeFiles } from '../../input/code-files.js';
import { type Notify, printable, quote } from '../../input/names.js';
import type { Evaluator } from '../../jobs/evaluator.js';
import { playInOrder } from '../../jobs/evaluator.js';
import { withEvaluator } from '../../jobs/open.js';
import { type GameReport, type GameTask, isBot } from '../../jobs/referee/tasks.js';
import { watching } from '../watching.js';
import type { GamesOptions, NamedPlayer } from './game-options.js';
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
  const [commentary, files] = [new Commentary(onNotice), filesOfBots(series.players)];
  const { code } = files;
  let games = 0;

  const count = (reports: readonly GameReport[], round: number): boolean => {
    for (const [index, fixture] of series.gamesOf(round).entries()) {
      commentary.hear(fixture, reports[index], ++games);
      if (save !== undefined) saveGame(save, games, savedGameOf(fixture, reports[index]));
    }
    return series.count(reports);
  };
  const playAll = (evaluator: Evaluator): Promise<void> => {
    let changedFile: string | undefined;
    const play = async ({ players, ...fixture }: Fixture): Promise<GameReport | undefined> => {
      const report = await evaluator.run({
        kind: 'refereed',
        keepsMoves: save !== undefined,
        ...fixture,
        players: players.map(({ spec }) => spec),
      });
      // A bot that is running keeps its code, but one that has forfeited starts again from its files.
      if (report.players.some(({ forfeit }) => forfeit)) changedFile ??= files.changedSince(code)[0];
      return changedFile ? undefined : report;
    };
    return playInOrder(
      series.rounds,
      (round) => Promise.all(series.gamesOf(round).map(play)),
      (reports, round) => {
        if (reports.every((report) => report !== undefined)) return count(reports, round) || 'enough';
        onNotice?.(
          `Stopping here: a bot must be restarted, and ${quote(changedFile)} has changed since the games began.`,
        );
        return 'enough';
      },
    );
  };
  await withEvaluator(
    { threads, onNotice },
    (evaluator) =>
      watching(
        evaluator,
        { signal },
        () => {},
        () => playAll(evaluator),
      ),
    { players: series.players.map(({ spec }) => spec) },
  ).catch((error) => signal?.aborted || Promise.reject(error));
}
