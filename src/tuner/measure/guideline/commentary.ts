// Says what the bots did wrong, with what their authors need to mend it.

import { type Notify, printable } from '../../input/names.js';
import { formatCount } from '../../input/numbers.js';
import type { Evidence, PlayerReport } from '../../jobs/referee/tasks.js';

/** So many faults show a pattern. The result counts them all. */
export const MOST_FAULTS_TOLD = 10;
/** A bot is slow if it takes this multiple of its time, and this much more for the answer on a busy machine. */
const SLOW = { factor: 1.5, marginMs: 10 };
/** A bot's first moves may include its warming up. */
const FEWEST_MOVES_TIMED = 10;

/** A game that a bot forfeited, or lost on time. */
export interface Fault extends Evidence {
  readonly game: number;
  readonly player: string;
  readonly reason: string;
}

export function faultIn(
  { forfeit = 'lost on time', evidence }: PlayerReport,
  player: string,
  game: number,
): Fault | undefined {
  return evidence && { game, player, reason: forfeit, ...evidence };
}

export function describeFault({ game, turn, player, reason, board, queue, hold, lastLines }: Fault): string {
  const lines = [
    `Game ${game}, turn ${turn}: ${player} ${reason}`,
    `Its queue was ${queue}, its hold ${hold ?? 'empty'}, and its board${board ? ':' : ' empty.'}`,
    ...board
      .split('\n')
      .filter(Boolean)
      .map((row) => `  ${row}`),
    ...(lastLines.length > 0 ? ['Its last lines were:', ...lastLines.map((line) => `  ${line}`)] : []),
  ];
  return lines.map(printable).join('\n');
}

/** A bot that is asked at once may take as long as it needs. */
export function describeSlowness(
  name: string,
  { pieces, milliseconds }: Pick<PlayerReport, 'pieces' | 'milliseconds'>,
  think: number,
): string | undefined {
  if (think === 0 || pieces < FEWEST_MOVES_TIMED || milliseconds / pieces <= SLOW.factor * think + SLOW.marginMs)
    return undefined;
  return printable(
    `Warning: ${name} takes ${formatCount(Math.round(milliseconds / pieces))} ms a move where --think gives it ${think}, so it has more time than was meant; --move-time sets a limit.`,
  );
}

export class Commentary {
  readonly #said = new Set<string>();
  #faults = 0;

  constructor(private readonly notify: Notify | undefined) {}

  /** `think` is the time of a bot that has no limit on its moves. */
  hear(name: string, report: PlayerReport, game: number, think = 0): void {
    for (const remark of report.remarks) this.#sayOnce(printable(`${name} ${remark}.`));
    this.#sayOnce(describeSlowness(name, report, think), `${name} is slow`);
    const fault = faultIn(report, name, game);
    if (!fault) return;
    if (++this.#faults > MOST_FAULTS_TOLD) this.#sayOnce('Further forfeits and losses on time are only counted.');
    else
      this.notify?.(
        `${describeFault(fault)}\nThat game is ${report.forfeit ? 'forfeit' : 'lost'}, and the bot is restarted.`,
      );
  }

  #sayOnce(line: string | undefined, topic = line): void {
    if (!line || !topic || this.#said.has(topic)) return;
    this.#said.add(topic);
    this.notify?.(line);
  }
}
