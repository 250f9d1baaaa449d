import { expect } from 'vitest';
import { scratch, start, until } from './cli.js';

export async function startUi(cwd = scratch(), port = 0, { words = [], ...options } = {}) {
  const server = start(cwd, ['ui', '--port', `${port}`, ...words], options);
  await until(() => expect(server.output.stdout).toMatch(/^http:\/\/127.0.0.1:\d+\/\n/));
  const url = server.output.stdout.trim();
  return { ...server, cwd, url, port: Number(new URL(url).port) };
}
