import { expect } from 'vitest';
import { scratch, start, until } from './cli.js';

/** `url` is the address that the server prints, with its token. `api` sends a request with that token. */
export async function startUi(cwd = scratch(), port = 0, { words = [], ...options } = {}) {
  const server = start(cwd, ['ui', '--port', `${port}`, ...words], options);
  await until(() => expect(server.output.stdout).toMatch(/^http:\/\/127.0.0.1:\d+\/\?token=\w+\n/));
  const url = server.output.stdout.trim();
  const { origin, searchParams } = new URL(url);
  const token = searchParams.get('token');
  const api = (path, body) =>
    fetch(`${origin}/api/${path}`, {
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
    });
  return { ...server, cwd, url, origin, token, api, port: Number(new URL(url).port) };
}
