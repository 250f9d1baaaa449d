import * as z from 'zod';
import { serve } from '../../web/server.js';
import type { Arguments } from '../flags.js';
import { databaseOf, readFlags } from '../options.js';
import { commandOnDatabase, note, say, suggest, warnIfSlow } from '../output.js';
import { aborted, stopSignal, suspendOnlyBetweenWrites } from '../signals.js';

const flagsSchema = z.object({ port: z.int().min(0).max(65_535).default(4747) });

export default async function run(args: Arguments): Promise<void> {
  const { port } = readFlags(flagsSchema, args);
  const signal = stopSignal();
  suspendOnlyBetweenWrites();
  const server = await serve({ db: databaseOf(args), port });
  warnIfSlow();
  say(server.url);
  note('Open that in a browser. Ctrl-C stops the server, and the runs that the page started.');
  await aborted(signal);
  for (const name of await server.close()) suggest('Next:', commandOnDatabase(args, 'resume', name), process.stderr);
}
