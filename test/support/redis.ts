import { createServer } from 'node:net';
import { Redis } from 'ioredis';
import { expect, onTestFinished } from 'vitest';
import { launch, scratch, start, until } from './cli.js';

export function freePort() {
  return new Promise((resolve) => {
    const server = createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}

/** A Redis of the test's own, which keeps nothing across a restart. */
export async function startRedis(program, { port, password = '', flags = [] } = {}) {
  port ??= await freePort();
  const words = ['--port', `${port}`, '--bind', '127.0.0.1', '--save', '', '--requirepass', password, ...flags];
  const server = launch(program, words, { cwd: scratch() });
  await until(() => expect(server.output.stdout).toContain('Ready to accept connections'));
  return { ...server, port, url: `redis://${password && `:${password}@`}127.0.0.1:${port}` };
}

/** Runs `command` on that Redis, as its default user. */
export async function administer({ url }, command) {
  const client = new Redis(url);
  return client.call(...command.split(' ')).finally(() => client.disconnect());
}

/** A port of the test's own that is no Redis. */
export async function startImpostor(onConnection) {
  const sockets = [];
  const server = createServer((socket) => sockets.push(socket.on('error', () => {})) && onConnection(socket));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return server.address().port;
}

export async function startWorker(url, threads = 1) {
  const worker = start(scratch(), `worker --threads ${threads}`, { env: { TETRIS_TUNER_REDIS: url } });
  await until(() => expect(worker.output.stdout).toContain('Playing games'));
  return worker;
}
