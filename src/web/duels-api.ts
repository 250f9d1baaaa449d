import { Hono } from 'hono';
import * as z from 'zod';
import { InputError } from '../game/errors.js';
import { seedSchema } from '../tuner/input/schemas.js';
import { filesOfBot } from '../tuner/jobs/referee/match-pool.js';
import { isBot } from '../tuner/jobs/referee/tasks.js';
import { playDuel } from '../tuner/measure/guideline/duel.js';
import type { NamedPlayer } from '../tuner/measure/guideline/game-options.js';
import { readSavedGame } from '../tuner/measure/guideline/saved-game.js';
import { playerOf } from '../tuner/store/load-players.js';
import { readWeightsFile } from '../tuner/weights/file.js';
import { bytesOf, formOf } from './body.js';
import type { Measurer } from './measurer.js';

/** The bots that were named in the terminal. A request can choose one, but never gives a command. */
export interface Bots {
  readonly players: readonly NamedPlayer[];
  readonly think?: number;
}

/** Without the content of a weights file, it is the bot of that name. */
const playerSchema = z.strictObject({ name: z.string(), file: z.unknown().optional() });
const duelSchema = z.strictObject({ players: z.array(playerSchema).length(2), seed: seedSchema });

export type DuelRequest = z.output<typeof duelSchema>;

export function createDuelsApi(bots: Bots, measurer: Measurer): Hono {
  const playerIn = ({ name, file }: z.output<typeof playerSchema>): NamedPlayer => {
    if (file !== undefined)
      return {
        name,
        spec: playerOf(readWeightsFile(name, Buffer.from(JSON.stringify(file)), { game: 'either', maximize: false })),
      };
    const bot = bots.players.find((player) => player.name === name);
    if (!bot) throw new InputError('there is no such bot; name it in the terminal, with ui --bot COMMAND');
    return bot;
  };
  return new Hono()
    .post('/duel', async (context) => {
      const asked = await formOf(context, duelSchema);
      const players = asked.players.map(playerIn);
      const options = { seed: asked.seed, think: bots.think };
      return context.json(
        await measurer.measure([asked, players.map(({ spec }) => isBot(spec) && filesOfBot(spec).code)], (signal) =>
          playDuel(players, options, { signal }),
        ),
      );
    })
    .post('/saved-game', async (context) => context.json(readSavedGame('the file', await bytesOf(context))));
}
