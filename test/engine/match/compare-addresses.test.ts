import { describe, expect, it } from 'vitest';
import { compareAddresses } from '../../../src/engine/match/compare-addresses.js';
import { claim } from './addresses.js';

const KNOWN = {
  cologne: claim('Mühlenstraße 16|50667 Köln', 'DE', '50667', 'Köln'),
  leeds: claim('Heron House|36 Mill Road|Leeds LS1 4AB', 'GB', 'LS1 4AB', 'Leeds'),
  park: claim('Heron House, Vale Park|Mill Way|Leeds LS1 4AB', 'GB', 'LS1 4AB', 'Leeds'),
  atlanta: claim('1209 Elm Street|Suite 200|Atlanta 30301', 'US', '30301', 'Atlanta'),
  athens: claim('ΛΕΩΦΟΡΟΣ ΘΑΛΑΣΣΗΣ 99|15124 ΜΑΡΟΥΣΙ', 'GR', '15124', 'ΜΑΡΟΥΣΙ'),
  dublin: claim('27 MILL STREET LOWER, DUBLIN 2', 'IE'),
  unparsed: claim('HAVENKADE 00163|1011DL AMSTERDAM', 'NL'),
};

const CASES: [keyof typeof KNOWN, string, string][] = [
  ['cologne', 'muehlenstr 16 50667 koeln', 'SAME'],
  ['cologne', 'muehlenstr 16 koeln germany', 'SAME'],
  ['cologne', '16 Mühlenstrasse, Cologne, Germany', 'SAME'],
  ['cologne', '50667 Köln Mühlenstr.16', 'SAME'],
  ['cologne', 'Köln Mühlenstr. 16', 'SAME'],
  ['cologne', 'Grünholz GmbH\nMühlenstraße 16\nD-50667 Köln', 'SAME'],
  ['cologne', 'Mühlnestraße 16, 50667 Köln', 'SAME'],
  ['cologne', 'Mühlnestraße 16, Köln', 'CLOSE'],
  ['cologne', 'Mühlenstraße 18, 50667 Köln', 'CLOSE'],
  ['cologne', 'Mühlenstraße 16, 50668 Köln', 'CLOSE'],
  ['cologne', 'Mühlenstraße, Köln', 'CLOSE'],
  ['cologne', 'Mühlenstraße 16', 'CLOSE'],
  ['cologne', '50667 Köln', 'CLOSE'],
  ['cologne', 'Köln, Germany', 'CLOSE'],
  ['cologne', 'Domplatz 16, 50667 Köln', 'DIFFERENT'],
  ['cologne', 'Mühlenstraße 16, Bonn', 'DIFFERENT'],
  ['cologne', 'Mühlenstraße 16, 53111 Bonn', 'DIFFERENT'],
  ['cologne', 'Mühlenstraße 16, Austria', 'DIFFERENT'],
  ['cologne', 'Germany', 'DIFFERENT'],
  ['cologne', '', 'DIFFERENT'],
  ['leeds', '36 mill rd leeds ls14ab uk', 'SAME'],
  ['leeds', '36, Mill Road, Leeds, West Yorkshire, England', 'SAME'],
  ['leeds', 'Heron House, Mill Road, Leeds', 'SAME'],
  ['leeds', 'LS1 4AB', 'CLOSE'],
  ['leeds', '36 Mill Lane, Leeds', 'DIFFERENT'],
  ['leeds', '36 Leeds Road, York', 'DIFFERENT'],
  ['park', 'Mill Way, Leeds LS1 4AB', 'SAME'],
  ['park', 'Ivy House, Mill Way, Leeds LS1 4AB', 'CLOSE'],
  ['atlanta', '1209 Elm St, Atlanta, GA 30301-1050, USA', 'SAME'],
  ['atlanta', '1209 Elm St #200, Atlanta GA', 'SAME'],
  ['atlanta', 'Acme Inc, 1209 Elm St, Atlanta', 'SAME'],
  ['atlanta', '1209 Elm St, Atlanta, Georgia', 'SAME'],
  ['atlanta', '1209 Elm St, Ste 300, Atlanta', 'CLOSE'],
  ['dublin', '27 mill st lwr dublin 2', 'SAME'],
  ['dublin', '27 Park Lane, Dublin 2', 'DIFFERENT'],
  ['athens', 'Leof. Thalassis 99, 151 24 Marousi, Greece', 'SAME'],
  ['unparsed', 'Havenkade 163, Amsterdam', 'SAME'],
  ['unparsed', 'Havenkade 163, 1011 DL', 'SAME'],
  ['unparsed', '1011 DL Amsterdam', 'CLOSE'],
  ['unparsed', 'Havenkade 163, Rotterdam', 'DIFFERENT'],
];

describe('compareAddresses', () => {
  it.each(CASES)('against the address in %s, calls "%s" %s', (place, asked, level) => {
    expect(compareAddresses(asked, KNOWN[place]).level).toBe(level);
  });

  it('scores an address higher the more parts agree', () => {
    const asked = ['Mühlenstr. 16, 50667 Köln', 'Mühlenstr. 2, 50667 Köln', 'Köln', 'Ring 1, Köln', 'Ring 1, Bonn'];
    const scores = asked.map((text) => compareAddresses(text, KNOWN.cologne).score);
    expect(scores).toEqual([...new Set(scores)].sort((a, b) => b - a));
  });
});
