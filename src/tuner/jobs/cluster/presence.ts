// Which workers there are. Each says so itself, for a few seconds at a time.

import type { Redis } from 'ioredis';
import type * as z from 'zod';
import { presenceSchema } from './protocol.js';
import { WORKERS_KEY, workerKey } from './redis-keys.js';

export type Presence = z.output<typeof presenceSchema>;

/** Lists the workers that are present, by their ids, and forgets those that have gone. */
export async function presentWorkers(redis: Redis): Promise<Map<string, Presence>> {
  const ids = await redis.smembers(WORKERS_KEY);
  const texts = ids.length > 0 ? await redis.mget(ids.map(workerKey)) : [];
  const gone = ids.filter((_, index) => texts[index] === null);
  if (gone.length > 0) await redis.srem(WORKERS_KEY, gone);
  const presences = texts.map((text) => presenceSchema.safeParse(JSON.parse(text ?? 'null')).data);
  return new Map(presences.flatMap((presence, index) => (presence ? [[ids[index], presence]] : [])));
}
