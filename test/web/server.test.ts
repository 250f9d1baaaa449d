import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { expect, test } from 'vitest';
import { expectRefusal, json, start, until, untilEvaluated } from '../support/cli.js';
import { startUi } from '../support/ui.js';

/** Unlike fetch, this sends the path and the Host header exactly as given. */
function send({ port, token }, path, { body, headers = {} } = {}) {
  const options = {
    host: '127.0.0.1',
    port,
    path,
    agent: false,
    method: body === undefined ? 'GET' : 'POST',
    headers: { 'content-type': 'application/json', authorization: `Bearer ${token}`, ...headers },
  };
  return new Promise((resolve, reject) => {
    const answered = async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, text: (await response.toArray()).join('') });
    request(options, answered).on('error', reject).end(body);
  });
}

test('refuses foreigners, bad bodies and every path but its own, and writes nothing', async () => {
  const ui = await startUi();
  const { port, cwd } = ui;
  const cases = [
    ...['runs', 'players', 'runs/1/download', 'nothing'].map((path) => [
      `/api/${path}`,
      { headers: { authorization: '' } },
      401,
    ]),
    ['/api/runs', { body: '{}', headers: { authorization: `Bearer ${(await startUi()).token}` } }, 401],
    ['/', { headers: { host: 'example.test' } }, 403],
    ['/api/runs', { headers: { host: `localhost.example.test:${port}` } }, 403],
    ['/api/runs', { body: '{}', headers: { origin: 'http://example.test' } }, 403],
    ['/api/runs', { body: '{}', headers: { origin: `http://127.0.0.1:${port + 1}` } }, 403],
    ['/api/runs', { body: '{}', headers: { origin: 'null' } }, 403],
    ['/api/runs', { body: '{}', headers: { 'content-type': 'text/plain' } }, 415],
    ['/api/runs', { body: '', headers: { 'content-length': `${2 ** 21}` } }, 413],
    ['/api/runs', { body: '{' }, 400],
    ['/api/runs', { body: '{"particles": 0}' }, 400],
    ['/api/runs', { body: '{"db": "elsewhere.db"}' }, 400],
    ['/api/runs', { body: '{"start": "weights.json"}' }, 400],
    ['/api/weights', { body: '[1, 2, 3]' }, 400],
    ['/api/life', { body: '{"weights": {"mine": 1}, "rules": {}}' }, 400],
    ['/api/life', { body: '{"weights": {"holes": 1}, "featureModule": "mine.js"}' }, 400],
    ['/api/runs/7', {}, 404],
    ['/api/runs/7/delete', { body: '{}' }, 404],
    ['/api/runs/7/history.csv', {}, 404],
    ['/../../package.json', {}, 404],
    ['/..%2f..%2fcli%2fmain.js', {}, 404],
    ['/data/tuner.db', {}, 404],
  ];
  for (const [path, options, status] of cases) {
    const answer = await send(ui, path, options);
    expect([path, options, answer.status]).toEqual([path, options, status]);
    expect(JSON.parse(answer.text).error).toMatch(/\w+ \w+/);
  }
  expect(readdirSync(cwd)).toEqual([]);
  const page = await send(ui, '/', { headers: { host: `localhost:${port}` } });
  expect(page).toMatchObject({
    status: 200,
    headers: { 'content-security-policy': expect.stringContaining("default-src 'self'") },
  });
});

test('serves a POST that is chunked or has no body, and a run that it stops ends as after Ctrl-C', async () => {
  const ui = await startUi();
  const { port, origin, token, cwd } = ui;
  const chunked = (body) => send(ui, '/api/weights', { body, headers: { 'transfer-encoding': 'chunked' } });
  expect(JSON.parse((await chunked('num_holes: 1')).text)).toMatchObject({
    weights: { holes: 10_000 },
    notices: ['Read "num_holes" as holes.'],
  });
  expect([(await chunked('[},'.repeat(20_000))).status, (await chunked('')).status]).toEqual([400, 400]);

  const run = start(cwd, 'tune --iterations 0 --height 6 --threads 1');
  await untilEvaluated(cwd, 1);
  expect((await fetch(`${origin}/api/runs/1/stop?token=${token}`, { method: 'POST' })).status).toBe(200);
  expect((await run.ended).code).toBe(130);
  const bare = connect(port, '127.0.0.1');
  bare.write(
    `POST /api/runs/1/export?token=${token} HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nConnection: close\r\n\r\n`,
  );
  expect((await bare.toArray()).join('')).toMatch(/^HTTP\/1.1 200/);
});

test('listens on one loopback address only, and names a busy port', async () => {
  const { port, cwd } = await startUi();
  await expect(fetch(`http://127.0.0.2:${port}/`, { signal: AbortSignal.timeout(2000) })).rejects.toThrow();
  await expectRefusal(cwd, `ui --port ${port}`, /is in use; choose another/, 1);
});

test('exports only to its own path, and on Ctrl-C saves the runs that it started', async () => {
  const ui = await startUi();
  const { cwd, child, ended } = ui;
  expect((await send(ui, '/api/runs', { body: '{"name": "../up", "iterations": 0, "height": 6}' })).status).toBe(201);
  await until(async () =>
    expect((await send(ui, '/api/runs/1/export', { body: '{"out": "mine.json"}' })).status).toBe(200),
  );
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ code: 130, stderr: expect.stringContaining('resume ../up') });
  expect(readdirSync(cwd, { recursive: true }).sort()).toEqual(['data', 'data/tuner.db', 'data/weights.json']);
  expect(await json(cwd, 'runs')).toMatchObject([{ status: 'interrupted' }]);
});
