import type { Context } from 'hono';
import type * as z from 'zod';
import { conform } from '../tuner/input/conform.js';
import { readDocument } from '../tuner/input/document.js';

export async function bytesOf(context: Context): Promise<Uint8Array> {
  return new Uint8Array(await context.req.arrayBuffer());
}

/** Read as a config file would be. */
export async function formOf<T>(context: Context, schema: z.ZodType<T>): Promise<T> {
  return readDocument('the form', (document) => conform(schema, document), await bytesOf(context));
}

/** The token has been checked already, and is no part of the question. */
export function queryOf<T>(context: Context, schema: z.ZodType<T>): T {
  const { token: _, ...query } = context.req.query();
  return conform(schema, query);
}
