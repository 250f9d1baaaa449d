// A player at a game: our weights, or a bot that we speak the protocol to.

import { setTimeout as sleep } from 'node:timers/promises';
import type { BeamPlayer } from '../../../ai/beam/search.js';
import { guidelineMove } from '../../../ai/play/guideline-move.js';
import type { Player } from '../../../ai/search/player.js';
import { emptyGrid } from '../../../game/grid.js';
import type { GuidelineMove } from '../../../game/guideline/moves.js';
import type { RulesetName } from '../../../game/guideline/ruleset.js';
import type { MoveResult, Side } from '../../../game/guideline/side.js';
import { gridAfter } from '../../../game/guideline/side.js';
import { FIELD_HEIGHT, VISIBLE_HEIGHT } from '../../../game/srs.js';
import { workClock } from '../../input/clock.js';
import { printable, quote } from '../../input/names.js';
import { ConfigFolder } from '../processes/config-folder.js';
import type { Supervisor } from '../processes/supervisor.js';
import type { LineListener, Message } from './bot-process.js';
import { BotProcess, Forfeit } from './bot-process.js';
import { chooseSuggested, playMessages, QUIT, rulesMessage, STOP, startMessage, suggestMessage } from './messages.js';
import type { BotSpec, PlayerReport, TimeControl } from './tasks.js';

/** A bot has taken longer over a move than it may. */
export class LossOnTime extends Error {}

/** `begin` and `choose` may reject with a `Forfeit` or a `LossOnTime`, after which the seat is of no more use. */
export interface Seat {
  /** What is known of the player apart from its play, as of the latest game. */
  readonly notes: Pick<PlayerReport, 'remarks' | 'info' | 'isNewProcess'>;
  readonly lastLines: readonly string[];
  begin(time: TimeControl, onLine?: LineListener): Promise<void>;
  /** The side has a move. A player whose stack is at the top may give up, and then gives nothing. */
  choose(side: Side, time: TimeControl): Promise<GuidelineMove | undefined>;
  observe(result: MoveResult): void;
}

export function weightsSeat(player: Player | BeamPlayer): Seat {
  return {
    notes: { remarks: [] },
    lastLines: [],
    begin: async (): Promise<void> => {},
    choose: async (side) => guidelineMove(player, side),
    observe: (): void => {},
  };
}

/** A bot that has not yet searched suggests nothing, and so does one that gives up. */
const SECOND_CHANCES = { everyMs: 1, forSeconds: 0.5 };
/** Loading may take longer than any move. */
const LEAST_STARTUP_SECONDS = 10;
/** Over a higher stack, an upright I no longer fits under the top. A bot that then suggests nothing has topped out. */
const HIGHEST_SAFE_STACK = VISIBLE_HEIGHT - 4;
const LONGEST_NAME = 60;
/** A timer can be this late. */
const TIMER_MS = 2;

const REMARKS = {
  stray: 'prints lines on stdout that are no JSON, which are skipped',
  empty: 'had no suggestion yet when it was asked, and was asked again; a longer --think spares that',
  spin: 'gave a move a spin that it cannot have, and got the true one',
  illegal: 'put a move that is not legal first, and played a later one',
};

/** To a fraction of a millisecond. It runs on a thread of its own, which may block. */
async function waitUntil(moment: number): Promise<void> {
  if (moment - performance.now() > 2 * TIMER_MS) await sleep(moment - performance.now() - TIMER_MS);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.max(moment - performance.now(), 0));
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? printable(value.trim().slice(0, LONGEST_NAME)) || undefined : undefined;
}

/** A bot's process runs only during its own turns, and plays one game after another. */
export class BotSeat implements Seat {
  readonly #remarks = new Set<string>();
  readonly #process: BotProcess;
  readonly #configFolder: ConfigFolder | undefined;
  #info: PlayerReport['info'];
  #features: readonly unknown[] = [];
  #games = 0;
  #isStarted = false;
  /** What it has yet to hear. Undefined where it must be told the whole position: there is no message for garbage. */
  #news: object[] | undefined;
  #playsFirstChoice = true;
  /** The protocol's board says which piece filled each cell. */
  #grid = emptyGrid(FIELD_HEIGHT);

  constructor(
    { command, folder, config }: BotSpec,
    readonly ruleset: RulesetName,
    supervisor: Supervisor,
  ) {
    this.#configFolder = config && new ConfigFolder(supervisor.folder);
    const line = (config && this.#configFolder?.prepare(command, config)) ?? command;
    this.#process = new BotProcess(line, folder, supervisor);
  }

  get notes(): Seat['notes'] {
    const remarks = [...this.#remarks, ...(this.#process.strayLine === undefined ? [] : [REMARKS.stray])];
    return { remarks, info: this.#info, isNewProcess: this.#games === 1 };
  }

  get lastLines(): readonly string[] {
    return this.#process.lastLines;
  }

  async begin({ timeout }: TimeControl, onLine?: LineListener): Promise<void> {
    const [bot, seconds] = [this.#process, Math.max(timeout, LEAST_STARTUP_SECONDS)];
    this.#news = undefined;
    this.#grid = emptyGrid(FIELD_HEIGHT);
    bot.onLine = onLine;
    if (this.#games++ > 0) return;
    const { name, version, features } = await this.#expect('info', seconds);
    this.#info = { name: textOf(name), version: textOf(version) };
    if (Array.isArray(features)) this.#features = features;
    bot.send([rulesMessage(this.ruleset)]);
    await this.#expect('ready', seconds);
    bot.findDescendants();
    bot.pause();
  }

  async choose(side: Side, time: TimeControl): Promise<GuidelineMove | undefined> {
    const [bot, deadline] = [this.#process, workClock() + (time.moveTime ?? Number.POSITIVE_INFINITY) / 1000];
    bot.send(this.#news ?? [...(this.#isStarted ? [STOP] : []), startMessage(side, this.#grid)]);
    this.#isStarted = true;
    bot.resume();
    if (time.think > 0) await waitUntil(performance.now() + time.think);
    const suggestions = await this.#ask(suggestMessage(side, this.#features), time, deadline).finally(() =>
      bot.pause(),
    );
    if (suggestions.length === 0) {
      if (side.field.length > HIGHEST_SAFE_STACK) return undefined;
      throw new Forfeit('suggested no move');
    }

    const choice = chooseSuggested(side, suggestions);
    if (!choice) throw new Forfeit(`suggested no legal move, but first ${quote(suggestions[0])}`);
    if (!choice.isAsClaimed) this.#remarks.add(REMARKS.spin);
    if (!choice.isFirst) this.#remarks.add(REMARKS.illegal);
    this.#playsFirstChoice = choice.isFirst;
    return choice.move;
  }

  /** Some bots assume that their first suggestion was played. */
  observe(result: MoveResult): void {
    this.#grid = gridAfter(this.#grid, result);
    this.#news = result.holes.length === 0 && this.#playsFirstChoice ? playMessages(result) : undefined;
  }

  /** A bot that has broken the rules is ended at once. Any other is told to quit, as the protocol says. */
  async close(hasFailed = false): Promise<void> {
    this.#process.onLine = undefined;
    await this.#process.end(hasFailed ? undefined : [...(this.#isStarted ? [STOP] : []), QUIT]);
    this.#configFolder?.remove();
  }

  async #expect(type: string, seconds: number): Promise<Message> {
    const message = await this.#process.receive(type, seconds);
    if (message) return message;
    throw this.#process.forfeit(
      `sent no ${type} within ${seconds} s; it must flush each line, and --timeout can give it longer`,
    );
  }

  async #suggestion(request: object, { timeout, moveTime }: TimeControl, deadline: number): Promise<unknown[]> {
    this.#process.send([request]);
    const answer = await (moveTime === undefined
      ? this.#expect('suggestion', timeout)
      : this.#process.receive('suggestion', deadline - workClock()));
    if (!answer || workClock() > deadline) throw new LossOnTime(`took more than ${moveTime} ms over a move`);
    return Array.isArray(answer.moves) ? answer.moves : [];
  }

  /** Gives no moves if the bot still has none after its second chances, which take at most half of the time that it has left. */
  async #ask(request: object, time: TimeControl, deadline: number): Promise<unknown[]> {
    let moves = await this.#suggestion(request, time, deadline);
    if (moves.length > 0) return moves;
    const lastChance = workClock() + Math.min(SECOND_CHANCES.forSeconds, (deadline - workClock()) / 2);
    while (moves.length === 0 && workClock() < lastChance) {
      await sleep(SECOND_CHANCES.everyMs);
      moves = await this.#suggestion(request, time, deadline);
    }
    if (moves.length > 0) this.#remarks.add(REMARKS.empty);
    return moves;
  }
}
