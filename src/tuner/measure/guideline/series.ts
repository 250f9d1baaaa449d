// Plays rounds of refereed games, saves them, and says what the bots did wrong.

import { InputError } from '../../../game/errors.js';
import type { FileDigests } from '../../input/code-files.js';
import { type Notify, printable } from '../../input/names.js';
import type { Evaluator } from '../../jobs/evaluator.js';
import { playInOrder } from '../../jobs/evaluator.js';
import { withEvaluator } from '../../jobs/open.js';
import { ChangedBotError, knownBot } from '../../jobs/referee/match-pool.js';
import { type GameJob, type GameReport, type GameTask, isBot } from '../../jobs/referee/tasks.js';
import { watching } from '../watching.js';
import { Commentary } from './commentary.js';
import { saveGame, saveLog } from './game-files.js';
import type { GamesOptions, NamedPlayer } from './game-options.js';
import { savedGameOf } from './saved-game.js';

export interface SeriesEnvironment {
  /** Ends the call with the result so far. */
  readonly signal?: AbortSignal;
  readonly onNotice?: Notify;
  /** A Redis URL, to play on a cluster. */
  readonly redis?: string;
}

/** One game. It has its players by their places in the series. */
export interface Fixture extends Omit<GameTask, 'players'> {
  readonly players: readonly number[];
}

export interface PlayedGame {
  /** The games count from 1. */
  readonly number: number;
  readonly fixture: Fixture;
  readonly report: GameReport;
}

export interface Series {
  readonly rounds: number;
  readonly players: readonly NamedPlayer[];
  /** A series that is resumed has had so many games. */
  readonly gamesBefore?: number;
  /** Gives the games of each round in turn. */
  nextRound(): Fixture[];
  /** Takes the rounds in their order, before they are saved. */
  count(games: readonly PlayedGame[]): void;
  /** Is asked after each round has been saved. */
  goesOn?(): boolean;
  /** What to call a player now, if that can change once it has played. */
  nameOf?(player: number): string;
  /** The version of a bot that must play, if that is more than its code as it is now. */
  filesOf?(player: number): FileDigests | undefined;
  /** Is called a few times a second, with the time in which the series could work. */
  onTick?(seconds: number): void;
}

/** Resolves early if the signal aborts, or if a bot has been rebuilt and must be started. */
export async function playSeries(
  series: Series,
  { threads, save, log }: Pick<GamesOptions, 'threads' | 'save' | 'log'>,
  { signal, onNotice, redis }: SeriesEnvironment,
): Promise<void> {
  const { players, gamesBefore = 0, nameOf = (player): string => players[player].name } = series;
  const bots = players.map(({ spec, ignored }) => (isBot(spec) ? knownBot(spec, ignored) : undefined));
  const codeAtStart = bots.map((bot) => bot?.files.code ?? {});
  const [commentary, started] = [new Commentary(onNotice), new Set<number>()];
  let numbered = gamesBefore;

  const playerInJob = (player: number): GameJob['players'][number] => {
    const [{ spec }, id] = [players[player], bots[player]?.id as string];
    return isBot(spec) ? { bot: id, files: series.filesOf?.(player) ?? codeAtStart[player] } : spec;
  };
  const play = async (evaluator: Evaluator, fixture: Fixture): Promise<PlayedGame> => {
    const number = ++numbered;
    const kept = { keepsMoves: save !== undefined, keepsLog: log !== undefined };
    const report = await evaluator.run({
      kind: 'refereed',
      ...kept,
      ...fixture,
      players: fixture.players.map(playerInJob),
    });
    if (log !== undefined)
      saveLog(
        log,
        number,
        fixture.players.map((player) => players[player].name),
        report.log ?? '',
      );
    for (const [place, player] of fixture.players.entries()) {
      // A bot that cannot start its first game is a mistake of the user's, and no forfeit.
      const { neverStarted, forfeit } = report.players[place];
      if (neverStarted && !started.has(player)) throw new InputError(printable(`${players[player].name} ${forfeit}`));
      started.add(player);
    }
    return { number, fixture, report };
  };
  const take = (games: readonly PlayedGame[], round: number): 'enough' | undefined => {
    series.count(games);
    for (const { number, fixture, report } of games) {
      const names = fixture.players.map(nameOf);
      for (const [place, player] of fixture.players.entries()) {
        const think =
          bots[player] && fixture.moveTime === undefined
            ? ((place === 0 ? fixture.thinkFirst : undefined) ?? fixture.think)
            : 0;
        commentary.hear(names[place], report.players[place], number, think);
      }
      if (save !== undefined) saveGame(save, number, savedGameOf(fixture, names, report), round === 0);
    }
    return series.goesOn?.() === false ? 'enough' : undefined;
  };
  const playAll = (evaluator: Evaluator): Promise<void> =>
    watching(
      evaluator,
      { signal },
      ({ seconds }) => series.onTick?.(seconds),
      (seconds) =>
        playInOrder(
          series.rounds,
          () => Promise.all(series.nextRound().map((fixture) => play(evaluator, fixture))),
          take,
        ).finally(() => series.onTick?.(seconds())),
    );

  const featureModule = players
    .map(({ spec }) => ('featureModule' in spec ? spec.featureModule : undefined))
    .find(Boolean);
  const needs = { bots: bots.filter((bot) => bot !== undefined), featureModule };
  await withEvaluator({ threads, onNotice, redis, signal }, playAll, needs).catch((error) => {
    if (error instanceof ChangedBotError)
      onNotice?.(printable(`Stopping here, so that two versions do not mix: ${error.message}.`));
    else if (!signal?.aborted) throw error;
  });
}
