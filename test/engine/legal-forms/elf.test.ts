import { describe, expect, it } from 'vitest';
import { elfNamed, legalForm, sameElf } from '../../../src/engine/legal-forms/elf.js';

describe('legalForm', () => {
  it("keeps the registry's value, and labels it in the local language and English", () => {
    expect(legalForm('ASA', 'IQGE')).toEqual({
      value: 'ASA',
      elfCode: 'IQGE',
      labels: { no: 'Allmennaksjeselskap', en: 'Public limited company' },
    });
  });

  it("puts the registry's own label first, then the other local ones, then English", () => {
    expect(Object.entries(legalForm('0106', 'MVII', { fr: 'Société anonyme (SA)' }).labels)).toEqual([
      ['fr', 'Société anonyme (SA)'],
      ['de', 'Aktiengesellschaft'],
      ['it', 'Società anonima'],
      ['en', 'Company limited by shares'],
    ]);
  });

  it('leads with English where that is the local language, and skips languages that have no label', () => {
    expect(Object.keys(legalForm('plc', 'B6ES').labels)).toEqual(['en', 'cy']);
    expect(legalForm('royal-charter', '9B78').labels).toEqual({ en: 'Royal Charter Company' });
  });

  it('does not let a blank label hide a known one', () => {
    expect(legalForm('BV', '54M6', { nl: ' ' }).labels.nl).toBe('besloten vennootschap met beperkte aansprakelijkheid');
  });

  it('keeps a retired code as it was given', () => {
    expect(legalForm('NUF', '4ZRR')).toMatchObject({
      elfCode: '4ZRR',
      labels: { no: 'Norskregistrert utenlandsk foretak' },
    });
  });

  it("keeps a well-formed code that the tables lack, with only the registry's labels", () => {
    expect(legalForm('x', 'ZZZ9', { ko: '주식회사' })).toEqual({
      value: 'x',
      elfCode: 'ZZZ9',
      labels: { ko: '주식회사' },
    });
  });

  it('reads a code in any case', () => {
    expect(legalForm('AS', ' yi42 ')).toMatchObject({ elfCode: 'YI42', labels: { no: 'Aksjeselskap' } });
  });

  it.each(['8888', '9999', '', 'AS', 'YI42X', 'YI-2', 'constructor', null, undefined])(
    'gives no code for %j',
    (code) => {
      expect(legalForm('Trust', code, { en: 'Trust' })).toEqual({
        value: 'Trust',
        elfCode: null,
        labels: { en: 'Trust' },
      });
    },
  );

  it("shares no labels between claims, and leaves the caller's alone", () => {
    legalForm('AS', 'YI42').labels.no = 'changed';
    expect(legalForm('AS', 'YI42', Object.freeze({})).labels.no).toBe('Aksjeselskap');
  });
});

describe('elfNamed', () => {
  it.each([
    ['NO', 'AKSJESELSKAP', 'YI42'],
    ['NO', 'Europeisk okonomisk foretaksgruppe', 'DRPL'],
    ['no', 'AS', 'YI42'],
    ['DK', 'A/S', 'ZRPO'],
    ['DK', 'Ivaerksaetterselskab', '5QS7'],
    ['NL', 'Besloten Vennootschap', '54M6'],
    ['NL', 'N.V.', 'B5PM'],
    ['NL', 'Cooperatie', 'NFFH'],
    ['PL', 'SPÓŁKA Z OGRANICZONĄ ODPOWIEDZIALNOŚCIĄ', 'O7XB'],
    ['PL', 'spolka akcyjna', 'FJ0E'],
    ['CZ', 's. r. o.', '9HLU'],
    ['SK', 's. r. o.', 'VSZS'],
    ['RO', 'SOCIETATE COMERCIALĂ PE ACŢIUNI', 'ANDT'],
    ['FI', 'Publikt aktiebolag', 'K6VE'],
    ['CH', 'Sarl', '3EKS'],
    ['GR', 'ΑΝΩΝΥΜΗ ΕΤΑΙΡΕΙΑ', 'W2NK'],
    ['BG', 'еоод', 'WVIN'],
    ['TW', '股份有限公司', 'TD8P'],
    ['TW', '有限公司', 'Y45C'],
    ['JP', '㈱', 'T417'],
    ['IL', 'חברה פרטית בע״מ', 'PDQC'],
    ['AU', 'PTY. LTD.', 'TXVC'],
    ['GB', 'Scottish Partnership', 'NBTW'],
    ['US-DE', 'L.L.C.', 'HZEH'],
    ['CA', 'société par actions', 'UDLA'],
  ])('reads %s %j as %s', (country, text, code) => {
    expect(elfNamed(country, text)).toBe(code);
  });

  it('prefers an active code, and falls back on a retired one', () => {
    expect(elfNamed('GB', 'Unregistered Company')).toBe('Q0M5');
    expect(elfNamed('NO', 'NUF')).toBe('4ZRR');
  });

  it.each([
    ['GB', 'Ltd'],
    ['IE', 'DAC'],
    ['ES', 'S.C.'],
    ['BE', 'CommV'],
  ])('gives null for %s %j, which several forms share', (country, text) => {
    expect(elfNamed(country, text)).toBeNull();
  });

  it.each([
    ['SE', 'Aksjeselskap'],
    ['NO', 'Aksje'],
    ['US', 'LLC'],
    ['ZZ', 'AS'],
    ['CY', ' - '],
    ['CY', null],
    ['NO', undefined],
    ['NO', 'constructor'],
  ])('gives null for %s %j, which no form there has', (country, text) => {
    expect(elfNamed(country, text)).toBeNull();
  });
});

describe('sameElf', () => {
  it.each([
    ['equal codes', 'YI42', 'YI42', true],
    ['equal unknown codes', 'ZZZ9', 'ZZZ9', true],
    ['a retired code and its successor', 'G12F', '4GJI', true],
    ['two retired codes with one successor', 'G12F', 'TYJK', true],
    ['a retired code and one that it was split into', 'LWXI', 'Y8W9', true],
    ['two codes split from one', 'MNQ7', 'VYAX', false],
    ["a retired code and another's successor", 'G12F', 'H0PO', false],
    ['retired codes without successors', '4ZRR', 'GYY6', false],
    ['a private and a public company', 'YI42', 'IQGE', false],
    ['different unknown codes', 'ZZZ8', 'ZZZ9', false],
  ])('%s (%s, %s): %s', (_, a, b, same) => {
    expect([sameElf(a, b), sameElf(b, a)]).toEqual([same, same]);
  });
});
