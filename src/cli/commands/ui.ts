import * as z from 'zod';
import { threadsSchema } from '../../tuner/input/schemas.js';
import { BOT_PREFIX } from '../../tuner/jobs/referee/tasks.js';
import { thinkSchema } from '../../tuner/measure/guideline/game-options.js';
import { findPlayers } from '../../tuner/store/load-players.js';
import { serve } from '../../web/server.js';
import type { Arguments } from '../flags.js';
import { noteIfGiven } from '../idle-flags.js';
import { databaseOf, readFlags } from '../options.js';
import { commandOnDatabase, note, say, suggest, warnIfSlow } from '../output.js';
import { aborted, stopSignal, suspendOnlyBetweenWrites } from '../signals.js';

const flagsSchema = z.object({
  port: z.int().min(0).max(65_535).default(4747),
  threads: threadsSchema.optional(),
  think: thinkSchema.optional(),
});

export default async function run(args: Arguments): Promise<void> {
  const { port, threads, think } = readFlags(flagsSchema, args);
  const asPlayer = (command: string): string => (command.startsWith(BOT_PREFIX) ? command : BOT_PREFIX + command);
  const typed = new Set([args.bot ?? []].flat().map(String).map(asPlayer));
  const players = findPlayers([...typed], undefined, {});
  if (players.length === 0) noteIfGiven(args, ['think'], 'it is for the bots of --bot');
  const signal = stopSignal();
  suspendOnlyBetweenWrites();
  const server = await serve({ db: databaseOf(args), port, threads, bots: { players, think } });
  warnIfSlow();
  say(server.url);
  note(
    'Open that in a browser; its token keeps other users out. Ctrl-C stops the server, and the runs that the page started.',
  );
  await aborted(signal);
  for (const name of await server.close()) suggest('Next:', commandOnDatabase(args, 'resume', name), process.stderr);
}
