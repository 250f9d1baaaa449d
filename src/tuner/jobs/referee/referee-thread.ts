// Runs on each of the referee's threads, which keeps its bots from one game to the next.
import { isDeepStrictEqual } from 'node:util';
import { Supervisor } from '../processes/supervisor.js';
import { featuresOn, type SentModule } from '../thread-modules.js';
import { referee } from './referee.js';
import { BotSeat, type Seat, weightsSeat } from './seats.js';
import { type BotSpec, type GameReport, type GameTask, isBot, type PlayerSpec } from './tasks.js';

export interface ThreadTask {
  /** A message without a task makes the thread end its bots. */
  readonly game?: GameTask;
  readonly module?: SentModule;
  /** This flag is set once the game is no longer wanted. */
  readonly cancelled?: Int32Array;
}

let supervisor: Supervisor | undefined;
/** The bots are kept by their player's place. */
const bots = new Map<number, { spec: BotSpec; seat: Seat }>();

function dismiss(place: number): void {
  bots.get(place)?.seat.close();
  bots.delete(place);
}

function seatFor(spec: PlayerSpec, place: number, module: SentModule | undefined): Seat {
  if (!isDeepStrictEqual(bots.get(place)?.spec, spec)) dismiss(place);
  if ('searchWidth' in spec) return weightsSeat(spec);
  if (!isBot(spec)) return weightsSeat({ ...spec, ownFeatures: spec.featureModule ? featuresOn(module) : undefined });
  supervisor ??= new Supervisor();
  const bot = bots.get(place) ?? { spec, seat: new BotSeat(spec, supervisor) };
  bots.set(place, bot);
  return bot.seat;
}

export default async function run({ game, module, cancelled }: ThreadTask): Promise<GameReport | undefined> {
  if (!game) {
    for (const place of bots.keys()) dismiss(place);
    await supervisor?.close();
    return undefined;
  }
  const seats = game.players.map((spec, place) => seatFor(spec, place, module));
  const report = await referee(game, seats, () => cancelled !== undefined && Atomics.load(cancelled, 0) !== 0);
  for (const [place, { forfeit }] of report?.players.entries() ?? []) if (forfeit) dismiss(place);
  return report;
}
