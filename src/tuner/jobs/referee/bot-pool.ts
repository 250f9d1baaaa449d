// A bot that is being tuned, as a program whose runs our referee plays.

import { workClock } from '../../input/clock.js';
import type { NamedNumber } from '../../input/param-file.js';
import type { Batch, Transport } from '../dispatcher.js';
import { batchOfOne } from '../dispatcher.js';
import { configFor } from '../processes/config-folder.js';
import { KnownPrograms } from '../processes/known-programs.js';
import { commandFor, type Program, type ProgramJob, type ProgramResult } from '../processes/program.js';
import type { RefereePool } from './pool.js';
import { type BotSpec, type GameReport, type GameTask, pairOfSeeds, scoreInPair } from './tasks.js';

/** The bot with these numbers. */
function botOf(program: Program, numbers: readonly NamedNumber[], seed: number): BotSpec {
  return {
    command: commandFor(program.command, { numbers, seed }),
    folder: program.folder,
    config: configFor(program, numbers),
  };
}

function gamesFor(program: Program, { numbers, seed, timeout }: ProgramJob): GameTask[] {
  const { contest, file } = program;
  if (!contest) throw new Error('the job is for another program');
  const [bot, terms] = [botOf(program, numbers, seed), { think: contest.think, timeout, rules: contest.rules }];
  if (contest.objective === 'attack')
    return [{ players: [bot], seeds: [`${seed}`], garbage: contest.garbage, maxTurns: contest.maxPieces, ...terms }];
  const { opponent = botOf(program, file?.numbers ?? [], seed) } = contest;
  const players = [bot, 'command' in opponent ? { ...opponent, folder: program.folder } : opponent];
  return pairOfSeeds(`${seed}`).map((seeds) => ({ players, seeds, ...terms }));
}

function resultOf(games: readonly GameTask[], reports: readonly GameReport[], seconds: number): ProgramResult {
  const forfeits = reports.flatMap(({ players }) =>
    players.flatMap(({ forfeit, neverStarted, evidence }, player) =>
      forfeit
        ? {
            neverStarted,
            reason: `${neverStarted ? '' : `at turn ${evidence?.turn}, `}${player === 0 ? 'the bot' : 'its opponent'} ${forfeit}`,
          }
        : [],
    ),
  );
  const failure = forfeits.find(({ neverStarted }) => neverStarted)?.reason;
  if (failure) return { value: null, failure, seconds };
  // The pieces that a dead bot never played count too, or dying after one good attack would be best.
  const [{ maxTurns }] = games;
  const value = maxTurns ? reports[0].players[0].attack / maxTurns : scoreInPair(reports);
  const isAllForfeit = reports.every(({ players }) => players.some(({ forfeit }) => forfeit));
  return {
    value,
    seconds,
    ...(forfeits.length > 0 && { forfeits: forfeits.map(({ reason }) => reason), isAllForfeit }),
  };
}

/** A run is a pair of duels, or one solo game. */
export class BotPool implements Transport<ProgramJob, ProgramResult> {
  readonly #programs: KnownPrograms;
  readonly #pool: RefereePool;

  constructor(programs: readonly Program[], pool: RefereePool) {
    this.#programs = new KnownPrograms(programs);
    this.#pool = pool;
  }

  get threads(): number {
    return this.#pool.threads;
  }

  start([job]: readonly ProgramJob[]): Batch<ProgramResult> {
    return batchOfOne((signal) => this.#programs.run(job, (program) => this.#run(program, job, signal)));
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  async #run(program: Program, job: ProgramJob, signal: AbortSignal): Promise<ProgramResult | undefined> {
    const [games, began] = [gamesFor(program, job), workClock()];
    const reports: GameReport[] = [];
    for (const game of games) {
      const report = await this.#pool.play(game, signal);
      if (!report) return undefined;
      reports.push(report);
      if (report.players.some(({ neverStarted }) => neverStarted)) break;
    }
    return resultOf(games, reports, workClock() - began);
  }
}
