// These functions only judge text. Nothing here resolves a name or opens a connection.
import { describe, expect, it } from 'vitest';
import { checkedUrl, guardedLookup, isPublicAddress } from '../../../src/jobs/webhooks/guard.js';

const PUBLIC = { address: '11.22.33.44', family: 4 };
const LOOPBACK = { address: '127.0.0.1', family: 4 };

describe('isPublicAddress', () => {
  it.for([
    ...['127.0.0.1', '0.0.0.0', '10.1.2.3', '172.16.0.1', '192.168.1.1', '169.254.7.7', '100.64.0.1', '198.18.0.1'],
    ...['192.0.2.1', '224.0.0.1', '255.255.255.255', '::', '::1', 'fe80::1', 'fc00::1', 'fec0::1', 'ff02::1'],
    ...['::ffff:127.0.0.1', '::127.0.0.1', '64:ff9b::7f00:1', '2002:7f00:1::', '2001::1', '2001:db8::1', 'nonsense'],
  ])('is false of %s', (address) => {
    expect(isPublicAddress(address)).toBe(false);
  });

  it.for([PUBLIC.address, '172.32.0.1', '2a00:1::1', `::ffff:${PUBLIC.address}`])('is true of %s', (address) => {
    expect(isPublicAddress(address)).toBe(true);
  });
});

describe('checkedUrl', () => {
  it.for([
    ...['127.0.0.1', '127.1', '2130706433', '0x7f.1', '0177.0.0.1', '①②⑦.0.0.1', '[::1]', '[::ffff:127.0.0.1]'],
    ...['localhost', 'LOCALHOST.', 'a.localhost', 'printer.local', 'db.internal', 'intranet'],
  ])('refuses the host %s', (host) => {
    expect(() => checkedUrl(`https://${host}/`, false)).toThrow('must be a public address');
  });

  it.for([
    ['http://hooks.example/', /https:/],
    ['https://user:password@hooks.example/', /user name or password/],
    ['/hooks', /absolute/],
    [`https://hooks.example/${'a'.repeat(2000)}`, /2000 characters/],
  ])('refuses a URL and says why (%#)', ([url, why]) => {
    expect(() => checkedUrl(url, false)).toThrow(why);
  });

  it.for(['https://hooks.example:8443/a?b=c', 'https://[2a00:1::1]/'])('accepts %s', (url) => {
    expect(checkedUrl(url, false).href).toBe(url);
  });

  it('lets the operator allow private hosts and plain HTTP, but no other scheme', () => {
    expect(checkedUrl('http://localhost/', true).hostname).toBe('localhost');
    expect(() => checkedUrl('ftp://localhost/', true)).toThrow(/https:/);
  });
});

describe('guardedLookup', () => {
  const ask = (lookup, all = true) =>
    new Promise((done) => lookup('hooks.example', { all }, (error, ...found) => done(error?.message ?? found)));

  it('gives the addresses that it checked, and checks each time', async () => {
    const answers = [[PUBLIC], [PUBLIC], [LOOPBACK]];
    const lookup = guardedLookup(async () => answers.shift(), false);
    expect(await ask(lookup)).toEqual([[PUBLIC]]);
    expect(await ask(lookup, false)).toEqual([PUBLIC.address, 4]);
    expect(await ask(lookup)).toMatch(/public addresses only/);
  });

  it.for([{ addresses: [PUBLIC, LOOPBACK] }, { addresses: [] }])('refuses $addresses', async ({ addresses }) => {
    expect(await ask(guardedLookup(async () => addresses, false))).toMatch(/public addresses only/);
  });
});
