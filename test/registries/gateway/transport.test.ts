import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, expect, it } from 'vitest';
import { DAY } from '../../../src/engine/time.js';
import { createHttpTransport } from '../../../src/registries/gateway/transport.js';
import { empty, json, reply } from '../../../src/registries/sandbox/registry.js';
import { freePort, later } from '../../support/cleanup.js';
import { testEngine } from '../../support/engine.js';
import { HANDLED, startRegistries } from '../../support/registries.js';
import { viesFault } from './fixtures.js';

function transportTo(origin) {
  const transport = createHttpTransport({ origin, userAgent: 'Firmgraph/test' });
  later(() => transport.close());
  return transport;
}

async function overHttp(respond) {
  const registries = await startRegistries(respond);
  const transport = transportTo(registries.env.FIRMGRAPH_REGISTRY_ORIGIN);
  return { registries, transport, ...testEngine({ transport }) };
}

const by = (deal) => (call) => {
  deal(call.response, call.sandbox());
  return HANDLED;
};

const cutOff = (headersOf) =>
  by((response, { status, headers, body }) => {
    response.writeHead(status, { ...headers, ...headersOf(body) });
    response.write(body.slice(0, -20), () => response.socket.end());
  });

const FAULTS = {
  'a fault code in a 200': () => viesFault('MS_UNAVAILABLE'),
  'an unknown fault code beside a "no"': () => json({ valid: false, errorWrappers: [{ error: 'NEW_FAULT' }] }),
  'a web page': () => reply('<!DOCTYPE html><p>Back soon.</p>', 'text/html'),
  'an empty 200': () => empty(200),
  'a body cut off before its length': cutOff((body) => ({ 'content-length': Buffer.byteLength(body) + 1 })),
  'a body cut off between chunks': cutOff(() => ({})),
  'a whole reply with half a body': (call) => ({
    ...call.sandbox(),
    status: 200,
    body: call.sandbox().body.slice(0, -9),
  }),
  'a reset': by((response) => response.socket.resetAndDestroy()),
  'what is not HTTP': by((response) => response.socket.end('hello\r\n\r\n')),
  'a hang': () => HANDLED,
  'a hang in the body': by((response, { status }) => response.writeHead(status).write('{')),
  'a 429': () => ({ ...empty(429), headers: { 'retry-after': '1' } }),
  'a 401': () => empty(401),
  'a 500 with a good body': (call) => ({ ...call.sandbox(), status: 500 }),
  'a redirect': () => ({ ...empty(302), headers: { location: '/login' } }),
  'an oversized reply': (call) => ({ ...call.sandbox(), body: call.sandbox().body + ' '.repeat(8 * 1024 * 1024 + 1) }),
};

const KNOWN = [{ id: 'BE0999000129' }, { id: 'NO310000108MVA' }, { id: 'TEST00SANDBOXNO00159' }];
const UNKNOWN = [{ id: 'BE0999000921' }, { id: '310000809', type: 'no_orgnr' }];

describe('over HTTP', () => {
  it.each(Object.keys(FAULTS))('%s is never a "no", and a "yes" only when flagged as stale', async (fault) => {
    const { registries, check, clock, errors } = await overHttp(FAULTS[fault]);
    const all = (timeoutMs) =>
      Promise.all([...KNOWN, ...UNKNOWN].map((request) => check({ ...request, expand: false, timeoutMs })));
    const timeoutMs = fault.includes('hang') ? 300 : 20_000;
    for (const { outcome, decision, sources } of await all(timeoutMs)) {
      expect([outcome, decision.verdict, decision.retryRecommended || fault === 'a 401']).toEqual([
        'UNKNOWN',
        'UNAVAILABLE',
        true,
      ]);
      expect(sources[0].error.code === 'TIMEOUT').toBe(fault.includes('hang'));
    }

    registries.respond = () => undefined;
    expect((await all()).map(({ verdict }) => verdict).join()).toBe('VALID,VALID,VALID,NOT_REGISTERED,NOT_REGISTERED');
    registries.respond = FAULTS[fault];
    clock.advance(2 * DAY);
    const stale = (await all(timeoutMs)).map(({ verdict, issues }) => [verdict, issues.includes('STALE_ONLY')]);
    expect(stale).toEqual([...KNOWN.map(() => ['REVIEW', true]), ...UNKNOWN.map(() => ['UNAVAILABLE', false])]);
    expect(errors).toEqual([]);
  });

  it('a refused connection is named by its code alone, since a URL may hold a key', async () => {
    const { check } = testEngine({ transport: transportTo(`http://127.0.0.1:${await freePort()}`) });
    expect((await check(KNOWN[0])).sources[0].error).toEqual({
      code: 'ECONNREFUSED',
      message: 'The connection to the registry failed (ECONNREFUSED).',
    });
  });

  it('a call is given up while its connection is still being made', async () => {
    const silent = createServer().listen(0, '127.0.0.1');
    await once(silent, 'listening');
    const gone = new AbortController();
    const transport = transportTo(`https://127.0.0.1:${silent.address().port}`);
    const sent = transport.send('any', { url: 'https://registry.example/' }, gone.signal).catch((error) => error);
    const [socket] = await once(silent, 'connection');
    later(() => silent.close() && socket.destroy());
    gone.abort('gone');
    expect(await Promise.race([sent, new Promise(setImmediate)])).toBe('gone');
  });

  it('calls keep their path and query, name the product, and use a connection again', async () => {
    const ports = new Set();
    const { registries, transport } = await overHttp(({ response }) => {
      ports.add(response.socket.remotePort);
      return { status: 200, headers: { 'content-type': 'text/plain; charset=iso-8859-1' }, body: Buffer.from([0xf8]) };
    });
    const request = { url: 'https://registry.example/a/b?c=1', query: { name: 'A & B' } };
    for (let i = 0; i < 6; i++) {
      expect((await transport.send('no-brreg', request, new AbortController().signal)).body).toBe('ø');
    }
    const [{ registry, url, headers }] = registries.calls;
    expect([registry, url.pathname + url.search]).toEqual(['no-brreg', '/a/b?c=1&name=A%20%26%20B']);
    expect(headers['user-agent']).toBe('Firmgraph/test');
    expect(ports.size).toBeLessThanOrEqual(2);
  });
});
