import { Hono } from 'hono';
import * as z from 'zod';
import { InputError } from '../game/errors.js';
import { printable } from '../tuner/input/names.js';
import { maxLinesSchema, rulesSchema } from '../tuner/input/schemas.js';
import { evaluate, QUICK_GAMES } from '../tuner/measure/evaluate.js';
import { measureLife, QUICK_SECONDS } from '../tuner/measure/life.js';
import { readWeightsFile } from '../tuner/weights/file.js';
import { refuseInGuideline, refuseOtherGames } from '../tuner/weights/game-files.js';
import { weightsSchema } from '../tuner/weights/schema.js';
import { bytesOf, formOf, queryOf } from './body.js';
import type { Bots } from './duels-api.js';
import type { Measurer } from './measurer.js';
import { playersOf, WANTED_GAMES, watchWinners } from './players.js';

const MOST_SCORED_LINES = 10_000;

const lifeSchema = z.strictObject({ weights: weightsSchema, rules: rulesSchema });
const scoreSchema = lifeSchema.extend({ maxLines: maxLinesSchema.max(MOST_SCORED_LINES).optional() });

const wantedSchema = z.object({ game: z.enum(WANTED_GAMES).default('drop') });

/** The name's ending says how the file is read. No file of that name is opened. */
const uploadSchema = wantedSchema.extend({ name: z.string().default('the file') });

export function createWeightsApi(db: string, bots: Bots, measurer: Measurer): Hono {
  const botNames = bots.players.map(({ name }) => name);
  const listWinners = watchWinners(db);
  return new Hono()
    .get('/players', async (context) =>
      context.json(playersOf(await listWinners(), botNames, queryOf(context, wantedSchema).game)),
    )
    .post('/weights', async (context) => {
      const { game, name } = queryOf(context, uploadSchema);
      const notices: string[] = [];
      const loaded = readWeightsFile(printable(name), await bytesOf(context), {
        game: game === 'drop' ? undefined : game,
        onNotice: (notice) => notices.push(notice),
      });
      if (game === 'drop') refuseOtherGames(loaded, 'this game');
      else refuseInGuideline(loaded);
      if (game === 'guideline' && !loaded.game)
        throw new InputError('these weights are for straight drops; play them under the classic rules');
      return context.json({ ...loaded, notices });
    })
    .post('/life', async (context) => {
      const { weights, rules } = await formOf(context, lifeSchema);
      const options = { weights, ...rules, maxTime: QUICK_SECONDS };
      return context.json(
        await measurer.measure(options, (signal, threads) => measureLife({ ...options, threads }, { signal })),
      );
    })
    .post('/score', async (context) => {
      const { weights, rules, maxLines } = await formOf(context, scoreSchema);
      const options = { weights, ...rules, scoring: rules.scoring ?? 'nes', maxLines, games: QUICK_GAMES };
      return context.json(
        await measurer.measure(options, (signal, threads) => evaluate({ ...options, threads }, { signal })),
      );
    });
}
