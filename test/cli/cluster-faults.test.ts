// A Redis that is locked, full, frozen or no Redis at all.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { JOB_VERSION } from '../../src/tuner/jobs/cluster/protocol.js';
import { WORKERS_KEY, workerKey } from '../../src/tuner/jobs/cluster/redis-keys.js';
import { readRedisUrl } from '../../src/tuner/jobs/cluster/url.js';
import { cli, expectRefusal, json, launch, progressOf, scratch, start, until, untilEvaluated } from '../support/cli.js';
import { LONG } from '../support/long.js';
import { describeWith } from '../support/programs.js';
import { administer, freePort, startImpostor, startRedis, startWorker } from '../support/redis.js';

const GAMES = 'evaluate --weights holes=1 --height 6 --games 4';
const ENDLESS = 'tune --iterations 0 --height 6 --particles 10';
const said = (process, pattern) => until(() => expect(process.output.stderr).toMatch(pattern));

async function expectToStop(process) {
  process.child.kill('SIGTERM');
  expect((await process.ended).code).toBe(143);
}

describe('a URL', () => {
  test.each(['Rediss://', 'REDISS://', ' rediss://', 'red\tiss://'])('that starts with %j means TLS', (scheme) => {
    expect(readRedisUrl(`${scheme}:p%40ss@Example.test/3`).options).toMatchObject({
      password: 'p@ss',
      db: 3,
      port: 6379,
      tls: { servername: 'Example.test' },
    });
  });

  test('names no server that is an address, and keeps the parameters that it had', () => {
    expect(readRedisUrl('redis://[::1]:7?tls=true&db=2&family=6&password=x').options).toMatchObject({
      host: '::1',
      db: 2,
      family: 6,
      password: 'x',
      tls: { servername: undefined },
    });
  });

  test.each([
    ['redis://:100%secret@127.0.0.1', /percent-encode the password, with %25/],
    ['redis://secret%zz:x@127.0.0.1', /percent-encode/],
    ['redis://:12#secret', /must be like/],
    ['redis://:secret@127.0.0.1/-1', /must be like/],
    ['redis://:secret@127.0.0.1?ssl=true', /For TLS, start it with rediss:/],
    ['rediss://:secret@127.0.0.1?cacert=missing.pem', /cacert .*no such file/],
    ['rediss://:secret@127.0.0.1?cert=package.json', /both cert and key/],
    ['rediss://:secret@127.0.0.1?cert=package.json&key=package.json', /PEM files/],
  ])('%s is refused without its password', (url, message) => {
    expect(() => readRedisUrl(url)).toThrow(
      expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
    );
    expect(() => readRedisUrl(url)).not.toThrow(/secret/);
  });

  test('with a capital sends a TLS greeting with the name, and never the password', async () => {
    let received = Buffer.alloc(0);
    const port = await startImpostor((socket) =>
      socket.once('data', (data) => {
        received = data;
        socket.destroy();
      }),
    );
    await cli(scratch(), `${GAMES} --redis Rediss://:secret@localhost:${port}`);
    expect([received[0], received.includes('localhost'), received.includes('secret')]).toEqual([0x16, true, false]);
  });
});

test.each([
  ['never answers', () => {}, /does not answer/],
  ['closes at once', (socket) => socket.end(), /closed the connection/],
  ['speaks HTTP', (socket) => socket.write('HTTP/1.1 400 Bad Request\r\n\r\n'), /another protocol/],
])('a port that %s ends a run, and a worker says so and waits', LONG, async (_, behave, message) => {
  const url = `redis://127.0.0.1:${await startImpostor(behave)}`;
  const worker = start(scratch(), `worker --redis ${url}`);
  await expectRefusal(scratch(), `tune --redis ${url}`, message, 1);
  await said(worker, message);
  await expectToStop(worker);
});

test.each(['tune', 'evaluate', 'life'])('a signal ends %s while it waits for an answer', async (command) => {
  let connected = false;
  const port = await startImpostor(() => {
    connected = true;
  });
  const run = start(scratch(), `${command} --redis redis://127.0.0.1:${port}`);
  await until(() => expect(connected).toBe(true));
  await expectToStop(run);
  expect(run.output.stderr).not.toContain('error');
});

describeWith(['redis-server'], 'a real Redis', (program) => {
  test('has no database 99, and database 0 is left alone', async () => {
    const redis = await startRedis(program);
    for (const command of ['tune', 'worker'])
      await expectRefusal(scratch(), `${command} --redis ${redis.url}/99`, /no database of that number/);
    expect(await administer(redis, 'INFO commandstats')).not.toMatch(/cmdstat_(eval|set):/);
  });

  test.each([
    ['denied', ['--user', 'default', 'on', 'nopass', '~*', '+@all', '-client']],
    ['renamed away', ['--rename-command', 'CLIENT', '']],
  ])('works with CLIENT %s', LONG, async (_, flags) => {
    const { url } = await startRedis(program, { flags });
    await startWorker(url);
    expect(await json(scratch(), `${GAMES} --redis ${url}`)).toMatchObject({ games: 4 });
  });

  test('in cluster mode is refused at once', async () => {
    const { url } = await startRedis(program, {
      flags: ['--cluster-enabled', 'yes', '--cluster-port', `${await freePort()}`],
    });
    await expectRefusal(scratch(), `${GAMES} --redis ${url}`, /cluster mode.*single server/);
  });

  test('that evicts is named once, a job that leaves its list is sent again, and results expire', LONG, async () => {
    const redis = await startRedis(program, { flags: ['--maxmemory-policy', 'allkeys-lru'] });
    await administer(redis, `SADD ${WORKERS_KEY} idle`);
    await administer(redis, `SET ${workerKey('idle')} ${JSON.stringify({ threads: 1, rulesVersion: JOB_VERSION })}`);
    const run = start(scratch(), `${GAMES} --redis ${redis.url}`);
    await until(async () => expect(await administer(redis, 'LPOP tetris-tuner:games:wait')).not.toBeNull());
    await startWorker(redis.url);
    const { code, stderr } = await run.ended;
    expect([code, stderr.match(/evict jobs|IMPORTANT/g)]).toEqual([0, ['evict jobs']]);
    expect(await administer(redis, 'TTL tetris-tuner:games:events')).toBeGreaterThan(0);
  });

  test.each([
    ['no INFO', 'ACL SETUSER me on >pw ~* +@all -info', /denies .*info/i],

    ['other keys', 'ACL SETUSER me on >pw ~theirs:* +@all', /denies .*keys ~tetris-tuner:/],
    ['no memory', 'CONFIG SET maxmemory 1', /out of memory/],
  ])('with %s is named at the start, and a worker waits until it is mended', LONG, async (_, spoil, message) => {
    const redis = await startRedis(program);
    const url = `redis://me:pw@127.0.0.1:${redis.port}`;
    if (!spoil.startsWith('ACL')) await administer(redis, 'ACL SETUSER me on >pw ~* +@all');
    await administer(redis, spoil);
    const worker = start(scratch(), `worker --threads 1 --redis ${url}`);
    await expectRefusal(scratch(), `tune --redis ${url}`, message, 1);
    await said(worker, message);
    await administer(redis, 'CONFIG SET maxmemory 0');
    await administer(redis, 'ACL SETUSER me reset on >pw ~tetris-tuner:* +@all -@admin');
    expect(await json(scratch(), `${GAMES} --redis ${url}`)).toMatchObject({ games: 4 });
    await expectToStop(worker);
  });

  test('names every trouble in mid-run, pauses between tries, and the run goes on after each', LONG, async () => {
    const redis = await startRedis(program);
    await administer(redis, 'ACL SETUSER me on >pw ~* +@all');
    const url = `redis://me:pw@127.0.0.1:${redis.port}`;
    const cwd = scratch();
    const both = [await startWorker(url), start(cwd, `${ENDLESS} --redis ${url}`)];
    const commands = async () =>
      Number(/total_commands_processed:(\d+)/.exec(await administer(redis, 'INFO stats'))[1]);
    const errors = async () => Number(/total_error_replies:(\d+)/.exec(await administer(redis, 'INFO stats'))[1]);
    await untilEvaluated(cwd, 10);
    for (const [spoil, message, mend] of [
      [['CONFIG SET maxmemory 1'], /out of memory/, 'CONFIG SET maxmemory 0'],
      [['ACL SETUSER me -@scripting'], /denies/, 'ACL SETUSER me +@all'],
      [
        ['ACL SETUSER me resetpass >new', 'CLIENT KILL USER me'],
        /refused the user name or password/,
        'ACL SETUSER me >pw',
      ],
    ]) {
      for (const command of spoil) await administer(redis, command);
      for (const process of both) await said(process, message);
      const before = (await commands()) + (await errors());
      await sleep(1000);
      expect((await commands()) + (await errors()) - before).toBeLessThan(500);
      await administer(redis, mend);
      await untilEvaluated(cwd, progressOf(cwd).evaluations + 30);
    }
    redis.child.kill('SIGSTOP');
    for (const process of both) await said(process, /does not answer/);
    await Promise.all(both.map(expectToStop));
  });

  describeWith(['openssl'], 'with TLS', () => {
    test('follows the recipe in the manual, with and without client certificates', LONG, async () => {
      const cwd = scratch();
      const recipe = /```sh\n(openssl .*?)\n(redis-server .*?)\n```/s.exec(readFileSync('docs/cluster.md', 'utf8'));
      const env = { HOST: 'localhost', ADDRESS: '127.0.0.1', PASSWORD: 'secret' };
      execFileSync('sh', ['-c', recipe[1]], { cwd, env: { ...process.env, ...env }, stdio: 'pipe' });
      const port = await freePort();
      const server = launch('sh', ['-c', `exec ${recipe[2].replace('6380', port)}`], { cwd, env });
      await until(() => expect(server.output.stdout).toContain('Ready to accept connections'));

      const bare = `rediss://:secret@localhost:${port}`;
      const trusting = `${bare}?cacert=${join(cwd, 'redis.crt')}`;
      const worker = await startWorker(trusting);
      expect(await json(cwd, `${GAMES} --redis ${trusting}`)).toMatchObject({ games: 4 });
      await expectRefusal(cwd, `${GAMES} --redis ${bare}`, /cannot be trusted.*cacert/, 1);
      await expectRefusal(cwd, `${GAMES} --redis ${trusting}&sni=other.test`, /for another name/, 1);
      await expectRefusal(cwd, `${GAMES} --redis ${bare.replace('rediss', 'redis')}`, /wants TLS/, 1);
      await expectToStop(worker);

      const strictPort = await freePort();
      const strict = recipe[2]
        .replace('6380', strictPort)
        .replace('--tls-auth-clients no', '--tls-ca-cert-file redis.crt');
      const strictServer = launch('sh', ['-c', `exec ${strict}`], { cwd, env });
      await until(() => expect(strictServer.output.stdout).toContain('Ready to accept connections'));
      const anonymous = trusting.replace(port, strictPort);
      await expectRefusal(cwd, `${GAMES} --redis ${anonymous}`, /client certificate/, 1);
      const known = `${anonymous}&cert=${join(cwd, 'redis.crt')}&key=${join(cwd, 'redis.key')}`;
      await startWorker(known);
      expect(await json(cwd, `${GAMES} --redis ${known}`)).toMatchObject({ games: 4 });
    });
  });
});
