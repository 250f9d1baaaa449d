import { Hono } from 'hono';
import * as z from 'zod';

import { printable } from '../tuner/input/names.js';
import { rulesSchema } from '../tuner/input/schemas.js';

import { measureLife, QUICK_SECONDS } from '../tuner/measure/life.js';
import { readWeightsFile } from '../tuner/weights/file.js';
import { refuseInGuideline, refuseOtherGames } from '../tuner/weights/game-files.js';
import { weightsSchema } from '../tuner/weights/schema.js';
import { bytesOf, formOf, queryOf } from './body.js';
import type { Bots } from './duels-api.js';
import type { Measurer } from './measurer.js';
import { playersOf, presetPlayers, WANTED_GAMES, watchWinners } from './players.js';

const lifeSchema = z.strictObject({ weights: weightsSchema, rules: rulesSchema });

const wantedSchema = z.object({ game: z.enum(WANTED_GAMES).default('drop') });

/** The name's ending says how the file is read. No file of that name is opened. */
const uploadSchema = wantedSchema.extend({ name: z.string().default('the file') });

export function createWeightsApi(db: string, bots: Bots, measurer: Measurer): Hono {
  const botNames = bots.players.map(({ name }) => name);
  const [presets, listWinners] = [presetPlayers(), watchWinners(db)];
  return new Hono()
    .get('/players', async (context) =>
      context.json(playersOf([...presets, ...(await listWinners())], botNames, queryOf(context, wantedSchema).game)),
    )
    .post('/weights', async (context) => {
      const { game, name } = queryOf(context, uploadSchema);
      const notices: string[] = [];
      const loaded = readWeightsFile(printable(name), await bytesOf(context), {
        game,
        onNotice: (notice) => notices.push(notice),
      });
      if (game === 'either') refuseInGuideline(loaded);
      else refuseOtherGames(loaded, 'this game', game === 'drop' ? undefined : game);
      return context.json({ ...loaded, notices });
    })
    .post('/life', async (context) => {
      const { weights, rules } = await formOf(context, lifeSchema);
      const options = { weights, ...rules, maxTime: QUICK_SECONDS };
      return context.json(
        await measurer.measure(options, (signal, threads) => measureLife({ ...options, threads }, { signal })),
      );
    });
}
