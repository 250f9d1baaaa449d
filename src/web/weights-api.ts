import { Hono } from 'hono';
import * as z from 'zod';
import { maxLinesSchema, rulesSchema } from '../tuner/input/schemas.js';
import { evaluate, QUICK_GAMES } from '../tuner/measure/evaluate.js';
import { measureLife, QUICK_SECONDS } from '../tuner/measure/life.js';
import { readRuns } from '../tuner/store/store.js';
import { readWeightsFile } from '../tuner/weights/file.js';
import { refuseGuideline } from '../tuner/weights/guideline.js';
import { weightsSchema } from '../tuner/weights/schema.js';
import { bytesOf, formOf } from './body.js';
import type { Measurer } from './measurer.js';
import { playersOf } from './views.js';

const MOST_SCORED_LINES = 10_000;

const lifeSchema = z.strictObject({ weights: weightsSchema, rules: rulesSchema });
const scoreSchema = lifeSchema.extend({ maxLines: maxLinesSchema.max(MOST_SCORED_LINES).optional() });

export function createWeightsApi(db: string, measurer: Measurer): Hono {
  return new Hono()
    .get('/players', (context) => context.json(playersOf(readRuns(db))))
    .post('/weights', async (context) => {
      const notices: string[] = [];
      const loaded = readWeightsFile('the file', await bytesOf(context), {
        onNotice: (notice) => notices.push(notice),
      });
      refuseGuideline(loaded, 'this game');
      return context.json({ ...loaded, notices });
    })
    .post('/life', async (context) => {
      const { weights, rules } = await formOf(context, lifeSchema);
      const options = { weights, ...rules, maxTime: QUICK_SECONDS };
      return context.json(await measurer.measure(options, (signal) => measureLife(options, { signal })));
    })
    .post('/score', async (context) => {
      const { weights, rules, maxLines } = await formOf(context, scoreSchema);
      const options = { weights, ...rules, scoring: rules.scoring ?? 'nes', maxLines, games: QUICK_GAMES };
      return context.json(await measurer.measure(options, (signal) => evaluate(options, { signal })));
    });
}
