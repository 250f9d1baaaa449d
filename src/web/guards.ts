// Any site that the user visits can make their browser send requests to loopback. So can any user of the machine.
// These guards turn such requests away.
import { timingSafeEqual } from 'node:crypto';
import type { Context, MiddlewareHandler, Next } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { digestOf } from '../tuner/input/user-records.js';

const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/** A foreign Host is DNS rebinding, and a foreign Origin is another site's script or form. */
export async function refuseForeigners(context: Context, next: Next): Promise<void> {
  const host = context.req.header('host') ?? '';
  const origin = context.req.header('origin');
  if (!LOOPBACK_HOST.test(host)) throw new HTTPException(403, { message: 'this server answers only to localhost' });
  if (origin !== undefined && origin !== `http://${host}`)
    throw new HTTPException(403, { message: 'this server answers only its own page' });
  await next();
}

/** A plain HTML form cannot send this type, nor leave the type out, so even a browser that omits Origin is safe. */
export async function requireJson(context: Context, next: Next): Promise<void> {
  const type = context.req.header('content-type');
  const bodiless = !context.req.header('transfer-encoding') && !Number(context.req.header('content-length'));
  if (type === undefined ? !bodiless : !/^application\/json\b/i.test(type)) {
    throw new HTTPException(415, { message: 'send the body as application/json' });
  }
  await next();
}

/** The token is in the query of a download's link, and otherwise in the Authorization header. */
export function requireToken(token: string): MiddlewareHandler {
  return async (context, next) => {
    const given = context.req.header('authorization')?.replace(/^(bearer|token) /i, '') ?? context.req.query('token');
    if (!timingSafeEqual(Buffer.from(digestOf(given ?? '')), Buffer.from(digestOf(token))))
      throw new HTTPException(401, {
        message:
          'the token is missing or out of date; open the address that “tetris-tuner ui” printed when it last started',
      });
    await next();
  };
}
