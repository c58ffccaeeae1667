import { expect, it } from 'vitest';
import {
  contact,
  name,
  nameHistory,
  record,
  registration,
  vatRegistration,
} from '../../../src/registries/kit/claims.js';

const NUMBER = { type: 'fi_ytunnus', value: '01120389' };
const VAT = { type: 'fi_vat', value: 'FI01120389' };

it("lists each registration's ID once, after those that are stated", () => {
  const registrations = [vatRegistration(VAT), registration(NUMBER, 'ytunnus'), vatRegistration(VAT)];
  expect(record({ identifiers: [NUMBER], registrations }).identifiers).toEqual([NUMBER, VAT]);
});

it('claims nothing for what a registry left empty', () => {
  const { names, contacts, established } = record({ names: [name(''), false], contacts: [contact('URL', null)] });
  expect([names, contacts, established]).toEqual([[], [], null]);
});

it('begins the current name where the last former one ends, and marks an undated one as former', () => {
  const former = [{ value: 'B', until: '2015-01-01' }, { value: 'A', until: '2005-01-01' }, { value: 'X' }];
  expect(nameHistory('C', former).map(({ value, since, former }) => [value, since, former])).toEqual([
    ['C', '2015-01-01', undefined],
    ['B', undefined, false],
    ['A', undefined, false],
    ['X', undefined, true],
  ]);
});

it.each([
  [{}, 'ACTIVE'],
  [{ until: '2020-01-01' }, 'ENDED'],
  [{ former: true }, 'ENDED'],
  [{ until: '2099-01-01', status: 'ACTIVE' }, 'ACTIVE'],
])('gives a registration with %j the status %s', (more, status) => {
  expect(vatRegistration(VAT, more)).toMatchObject({ status, kind: 'TAX', scheme: 'vat', jurisdiction: 'FI' });
});
