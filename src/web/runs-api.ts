import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { type Context, Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { stream } from 'hono/streaming';
import * as z from 'zod';
import { InputError } from '../game/errors.js';
import { DEFAULT_WEIGHTS_FILE } from '../tuner/input/files.js';
import { UserFile } from '../tuner/input/user-file.js';
import { problemOf } from '../tuner/problems/registry.js';
import { historyCsv } from '../tuner/report/history-csv.js';
import { bestToExport, EXPORT_FORMATS, FILE_ENDINGS, formatExport } from '../tuner/run/export.js';
import type { Run } from '../tuner/run/state.js';
import { tuneSchema } from '../tuner/run/tune-options.js';
import { resumeRun, startRun } from '../tuner/runner.js';
import type { Access } from '../tuner/store/database.js';
import { whenUnlocked } from '../tuner/store/lock.js';
import { readRuns, type Store, withStore } from '../tuner/store/store.js';
import { formOf, queryOf } from './body.js';
import { compareRuns } from './compare-runs.js';
import type { Measurer } from './measurer.js';
import type { PageRuns } from './page-runs.js';
import { commandToResume, detailOf, effectsOf, evaluationsOf, listingOf } from './views.js';

/** Nothing here can name a file. */
const startSchema = tuneSchema.pick({
  name: true,
  particles: true,
  iterations: true,
  features: true,
  height: true,
  preview: true,
  randomizer: true,
  hold: true,
  scoring: true,
  objective: true,
  garbage: true,
  games: true,
  maxLines: true,
  seed: true,
  finals: true,
  finalsBudget: true,
  maxTime: true,
  threads: true,
});
const extendSchema = tuneSchema.pick({ iterations: true, maxTime: true, finalsBudget: true });
const tableSchema = z.object({
  sort: z.string().default('fitness'),
  order: z.enum(['ascending', 'descending']).default('descending'),
  page: z.int().min(1).default(1),
});

const listSchema = z.object({ latest: z.int().min(1).optional() });
const downloadSchema = z.object({ format: z.enum(EXPORT_FORMATS).default('json') });

export function createRunsApi(db: string, pageRuns: PageRuns, measurer: Measurer): Hono {
  const withRun = <T>(
    context: Context,
    use: (run: Run, store: Store) => T,
    { param = 'id', access }: { param?: string; access?: Access } = {},
  ): Promise<T> => {
    const missing = new HTTPException(404, { message: 'there is no such run; it may have been deleted' });
    if (!existsSync(db)) throw missing;
    return withStore(
      db,
      (store) => {
        const run = store.runWithId(Number(context.req.param(param)));
        if (!run) throw missing;
        return use(run, store);
      },
      access,
    );
  };

  /** A run resumes with the threads that it had. */
  const runToResume = (context: Context): Promise<{ name: string; threads?: number }> =>
    withRun(context, (run) => {
      const command = commandToResume(run, db);
      if (!command) return { name: run.name, threads: pageRuns.threadsFor(run.progress.threads) };
      throw new HTTPException(403, {
        message: `this run has a program or features of its own, so only a terminal may resume it: ${command}`,
      });
    });

  return new Hono()
    .get('/runs', (context) =>
      context.json(
        readRuns(db, queryOf(context, listSchema).latest).map((run) => listingOf(run, pageRuns.failures.get(run.name))),
      ),
    )
    .post('/runs', async (context) => {
      const options = await formOf(context, startSchema);
      const threads = pageRuns.threadsFor(options.threads);
      const name = await pageRuns.launch((environment) => startRun({ ...options, threads }, environment));
      return context.json(await withStore(db, (store) => listingOf(store.run(name))), 201);
    })
    .get('/runs/:id', async (context) =>
      context.json(await withRun(context, (run, store) => detailOf(store, run, db, pageRuns.failures.get(run.name)))),
    )
    .post('/runs/:id/stop', async (context) => {
      await withRun(context, (run, store) => whenUnlocked(() => store.requestStop(run.name)), { access: 'write' });
      return context.json({});
    })
    .post('/runs/:id/resume', async (context) => {
      const run = await runToResume(context);
      await pageRuns.launch((environment) => resumeRun(run, environment));
      return context.json({});
    })
    .post('/runs/:id/extend', async (context) => {
      const limits = await formOf(context, extendSchema);
      const run = await runToResume(context);
      const notices: string[] = [];
      await pageRuns.launch((environment) =>
        resumeRun({ ...limits, ...run }, { ...environment, onNotice: (notice) => notices.push(notice) }),
      );
      return context.json({ notices });
    })
    .post('/runs/:id/delete', async (context) => {
      pageRuns.failures.delete(await withRun(context, (run) => run.name));
      await withRun(context, (run, store) => store.delete(run.name), { access: 'write' });
      return context.json({});
    })
    .get('/runs/:id/evaluations', async (context) => {
      const view = queryOf(context, tableSchema);
      return context.json(await withRun(context, (run, store) => evaluationsOf(store, run, view)));
    })
    .get('/runs/:id/effects', async (context) =>
      context.json(await withRun(context, (run, store) => effectsOf(store, run))),
    )
    .get('/runs/:id/against/:other', async (context) => {
      const runs = [await withRun(context, (run) => run), await withRun(context, (run) => run, { param: 'other' })];
      return context.json(await compareRuns(runs, measurer));
    })
    .get('/runs/:id/yardstick', async (context) => {
      const { yardstick, terms } = await withRun(context, ({ settings }) => problemOf(settings));
      if (!yardstick) throw new HTTPException(404, { message: 'there is no preset to compare this run with' });
      return context.json(await measurer.measure([yardstick.preset, terms.facts], yardstick.measure));
    })
    .get('/runs/:id/history.csv', async (context) => {
      const run = await withRun(context, (found) => found);
      context.header('Content-Type', 'text/csv');
      context.header('Content-Disposition', 'attachment; filename="history.csv"');
      return stream(context, (body) =>
        withStore(db, async (store) => {
          for (const page of historyCsv(store, run)) if (!body.aborted) await body.write(page);
        }),
      );
    })
    .post('/runs/:id/export', async (context) => {
      const run = await withRun(context, (run) => run);
      if (problemOf(run.settings).ownFile)
        throw new InputError('the page writes no file of a program; download it, or use export in a terminal');
      const force = context.req.query('force') === 'true';
      UserFile.write({ path: DEFAULT_WEIGHTS_FILE, kind: 'weights', force }, [formatExport(bestToExport(run))]);
      return context.json({ file: DEFAULT_WEIGHTS_FILE });
    })
    .get('/runs/:id/download', async (context) => {
      const { format } = queryOf(context, downloadSchema);
      const run = await withRun(context, (run) => run);
      const [best, { ownFile }] = [bestToExport(run), problemOf(run.settings)];
      if (ownFile && format === 'json') {
        const name = basename(ownFile.suggestedPath).replace(/[^\w.-]/g, '_');
        const headers = {
          'Content-Type': 'application/octet-stream',
          'Content-Disposition': `attachment; filename="${name}"`,
        };
        return context.body(Uint8Array.from(ownFile.contentWith(best.weights)), 200, headers);
      }
      return context.text(formatExport(best, format), 200, {
        'Content-Disposition': `attachment; filename="weights${FILE_ENDINGS[format][0]}"`,
      });
    });
}
