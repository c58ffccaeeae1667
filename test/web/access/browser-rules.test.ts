import { describe, expect, it } from 'vitest';
import { readConfig } from '../../../src/config.js';
import { statusWith, UNKNOWN_KEY, VIEWER } from '../../accounts/keyed.js';
import { testServer } from '../../support/server.js';

const open = await testServer();
const listing = await testServer({ FIRMGRAPH_CORS_ORIGINS: 'https://app.example' });
const proxied = await testServer({ FIRMGRAPH_AUTH: 'none' });

describe('the access mode', () => {
  it.each([
    ['127.0.0.1', 'local'],
    ['localhost', 'local'],
    ['::1', 'local'],
    ['0.0.0.0', 'keys'],
    ['::', 'keys'],
    ['192.0.2.1', 'keys'],
    ['127.0.0.1.example', 'keys'],
    ['localhost.example', 'keys'],
  ])('on %s is %s unless it is set', (HOST, access) => {
    expect(readConfig({ HOST }).access).toBe(access);
    for (const FIRMGRAPH_AUTH of ['keys', 'none'])
      expect(readConfig({ HOST, FIRMGRAPH_AUTH }).access).toBe(FIRMGRAPH_AUTH);
  });
});

describe('an open server', () => {
  it('answers as one unlimited local account, but never passes over a bad key', async () => {
    const { viewer } = await open.query('{ viewer { id usage { quota } } }');
    expect(viewer).toEqual({ id: 'local', usage: { quota: null } });
    expect((await open.as(UNKNOWN_KEY).post(VIEWER)).status).toBe(401);
  });

  it.each([
    { forwarded: 'for=192.0.2.1' },
    { 'x-forwarded-for': '127.0.0.1' },
    { 'x-forwarded-host': 'api.example' },
    { 'x-forwarded-port': '443' },
    { 'x-real-ip': '192.0.2.1' },
    { 'true-client-ip': '192.0.2.1' },
    { 'cf-connecting-ip': '192.0.2.1' },
    { via: '1.1 proxy' },
    { host: 'rebound.example' },
    { host: 'localhost.example:4000' },
    { host: 'rebound.example', origin: 'http://rebound.example' },
    { origin: 'https://stranger.example' },
    { origin: 'http://127.0.0.1.example' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'image' },
  ])('refuses %j on every route but the probes', async (headers) => {
    const paths = [undefined, '/', '/metrics', '/verifications/x.json', '/health', '/ready'];
    const statuses = await Promise.all(paths.map((path) => statusWith(open, headers, path)));
    expect(statuses).toEqual([403, 403, 403, 403, 200, 200]);
  });

  it.each([{ host: 'LOCALHOST:4000' }, { host: '[::1]:4000' }, { origin: 'http://localhost:3000' }])(
    'takes %j',
    async (headers) => {
      expect([await statusWith(open, headers), await statusWith(open, headers, '/metrics')]).toEqual([200, 200]);
    },
  );

  it('takes a listed origin and its host, and loopback still', async () => {
    const cases = [
      { origin: 'https://app.example' },
      { host: 'app.example' },
      { origin: 'http://localhost:3000' },
      { origin: 'http://app.example' },
    ];
    expect(await Promise.all(cases.map((headers) => statusWith(listing, headers)))).toEqual([200, 200, 200, 403]);
  });

  it('takes no form that a page could post', async () => {
    const reply = await open.post(VIEWER, {}, { headers: { 'content-type': 'text/plain' } });
    expect([reply.status, reply.code]).toEqual([400, 'BAD_USER_INPUT']);
  });
});

describe('with FIRMGRAPH_AUTH=none', () => {
  it('a proxy is welcome, and a foreign page is not', async () => {
    const headers = { host: 'api.example', 'x-forwarded-for': '192.0.2.1' };
    expect(await statusWith(proxied, { ...headers, origin: 'https://api.example' })).toBe(200);
    expect(await statusWith(proxied, { ...headers, origin: 'https://stranger.example' })).toBe(403);
  });
});
