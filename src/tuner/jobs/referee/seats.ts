// A player at a game: our weights, or a bot that we speak the protocol to.

import { setTimeout as sleep } from 'node:timers/promises';
import type { BeamPlayer } from '../../../ai/beam/search.js';
import { guidelineMove } from '../../../ai/play/guideline-move.js';
import type { Player } from '../../../ai/search/player.js';
import { emptyGrid } from '../../../game/grid.js';
import type { GuidelineMove } from '../../../game/guideline/moves.js';
import type { MoveResult, Side } from '../../../game/guideline/side.js';
import { gridAfter } from '../../../game/guideline/side.js';
import { FIELD_HEIGHT } from '../../../game/srs.js';
import { workClock } from '../../input/clock.js';
import { quote } from '../../input/names.js';
import { ConfigFolder } from '../processes/config-folder.js';
import type { Supervisor } from '../processes/supervisor.js';
import { BotProcess, Forfeit } from './bot-process.js';
import { chooseSuggested, playMessages, RULES, STOP, SUGGEST, startMessage } from './messages.js';
import type { BotSpec, TimeControl } from './tasks.js';

/** `begin` and `choose` may reject with a `Forfeit`, after which the seat is of no more use. */
export interface Seat {
  /** What we have put up with. */
  readonly remarks: ReadonlySet<string>;
  begin(time: TimeControl): Promise<void>;
  /** The side has a move. */
  choose(side: Side, time: TimeControl): Promise<GuidelineMove>;
  observe(result: MoveResult): void;
  close(): void;
}

export function weightsSeat(player: Player | BeamPlayer): Seat {
  return {
    remarks: new Set(),
    begin: async (): Promise<void> => {},
    choose: async (side) => guidelineMove(player, side) as GuidelineMove,
    observe: (): void => {},
    close: (): void => {},
  };
}

/** A bot that has not yet searched suggests nothing, and so does one that gives up. */
const SECOND_CHANCES = { everyMs: 1, forSeconds: 0.5 };
/** Loading may take longer than any move. */
const LEAST_STARTUP_SECONDS = 10;
/** A timer can be this late. */
const TIMER_MS = 2;

const REMARKS = {
  banner: 'prints other things before its first message, which were ignored',
  empty: 'had no suggestion yet when it was asked, and was asked again; a longer --think spares that',
  spin: 'gave a move a spin that it cannot have, and got the true one',
  illegal: 'put a move that is not legal first, and played a later one',
};

/** To a fraction of a millisecond. It runs on a thread of its own, which may block. */
async function waitUntil(moment: number): Promise<void> {
  if (moment - performance.now() > 2 * TIMER_MS) await sleep(moment - performance.now() - TIMER_MS);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.max(moment - performance.now(), 0));
}

/** A bot's process runs only during its own turns, and plays one game after another. */
export class BotSeat implements Seat {
  readonly remarks = new Set<string>();
  readonly #process: BotProcess;
  readonly #configFolder: ConfigFolder | undefined;
  #isReady = false;
  #isStarted = false;
  /** What it has yet to hear. Undefined where it must be told the whole position: there is no message for garbage. */
  #news: object[] | undefined;
  #playsFirstChoice = true;
  /** The protocol's board says which piece filled each cell. */
  #grid = emptyGrid(FIELD_HEIGHT);

  constructor({ command, folder, config }: BotSpec, supervisor: Supervisor) {
    this.#configFolder = config && new ConfigFolder(supervisor.folder);
    const line = (config && this.#configFolder?.prepare(command, config)) ?? command;
    this.#process = new BotProcess(line, folder, supervisor);
  }

  async begin({ timeout }: TimeControl): Promise<void> {
    this.#news = undefined;
    this.#grid = emptyGrid(FIELD_HEIGHT);
    if (this.#isReady) return;
    const [bot, seconds] = [this.#process, Math.max(timeout, LEAST_STARTUP_SECONDS)];
    await bot.receive(['info'], seconds);
    bot.send([RULES]);
    const { type, reason } = await bot.receive(['ready', 'error'], seconds);
    if (type === 'error') throw new Forfeit(`refused the rules: ${quote(reason)}`);
    bot.pause();
    if (bot.hasBanner) this.remarks.add(REMARKS.banner);
    this.#isReady = true;
  }

  async choose(side: Side, time: TimeControl): Promise<GuidelineMove> {
    const bot = this.#process;
    bot.send(this.#news ?? [...(this.#isStarted ? [STOP] : []), startMessage(side, this.#grid)]);
    this.#isStarted = true;
    bot.resume();
    if (time.think > 0) await waitUntil(performance.now() + time.think);
    const suggestions = await this.#ask(time);
    bot.pause();

    const choice = chooseSuggested(side, suggestions);
    if (!choice) throw new Forfeit(`suggested no legal move, but first ${quote(suggestions[0])}`);
    if (!choice.isAsClaimed) this.remarks.add(REMARKS.spin);
    if (!choice.isFirst) this.remarks.add(REMARKS.illegal);
    this.#playsFirstChoice = choice.isFirst;
    return choice.move;
  }

  /** Some bots assume that their first suggestion was played. */
  observe(result: MoveResult): void {
    this.#grid = gridAfter(this.#grid, result);
    this.#news = result.holes.length === 0 && this.#playsFirstChoice ? playMessages(result) : undefined;
  }

  close(): void {
    this.#process.end();
    this.#configFolder?.remove();
  }

  async #ask({ timeout }: TimeControl): Promise<unknown[]> {
    for (let lastChance: number | undefined; ; await sleep(SECOND_CHANCES.everyMs)) {
      this.#process.send([SUGGEST]);
      const { moves } = await this.#process.receive(['suggestion'], timeout);
      if (Array.isArray(moves) && moves.length > 0) {
        if (lastChance) this.remarks.add(REMARKS.empty);
        return moves;
      }
      lastChance ??= workClock() + SECOND_CHANCES.forSeconds;
      if (workClock() > lastChance) throw new Forfeit('suggested no move');
    }
  }
}
