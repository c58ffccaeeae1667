import { describe, expect, it } from 'vitest';
import { elfNamed, legalForm } from '../../../src/engine/legal-forms/elf.js';
import { FORM_TABLES } from '../../../src/engine/legal-forms/tables/index.js';

const repeats = (values: string[]) => values.filter((value, at) => values.indexOf(value) !== at);

describe('the tables of legal forms', () => {
  it('hold each jurisdiction and each code once', () => {
    const codes = FORM_TABLES.flatMap(({ active, retired = [] }) => [...active, ...retired].map(([code]) => code));
    expect(repeats(FORM_TABLES.map(({ jurisdiction }) => jurisdiction))).toEqual([]);
    expect(repeats(codes)).toEqual([]);
  });

  it('cover the EU and every other country with a registry', () => {
    const eu = 'AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK';
    const wanted = `${eu} AU BR CA CH GB IL JP NO NZ SG TW US-DE`.split(' ');
    expect(FORM_TABLES.map(({ jurisdiction }) => jurisdiction)).toEqual(expect.arrayContaining(wanted));
  });
});

describe.each(FORM_TABLES)('$jurisdiction', ({ jurisdiction, languages, active, retired = [], successors = {} }) => {
  it('gives every form a well-formed code and tidy labels, one of them English', () => {
    expect(languages.join(' ')).toMatch(/^[a-z]{2}( [a-z]{2})*$/);
    for (const [code, labels, ...aliases] of [...active, ...retired]) {
      expect(legalForm('', code), code).toMatchObject({ elfCode: code, labels: { en: expect.any(String) } });
      expect(labels.length, code).toBeLessThanOrEqual(languages.length);
      for (const text of [...labels.filter(Boolean), ...aliases]) expect(text, code).toMatch(/^\S+( \S+)*$/);
    }
  });

  it('finds every active form by its first label', () => {
    const found = active.map(([, labels]) => elfNamed(jurisdiction, labels.find(Boolean)));
    expect(found).toEqual(active.map(([code]) => code));
  });

  it('leads from retired codes to active ones only', () => {
    expect(retired.map(([code]) => code)).toEqual(expect.arrayContaining(Object.keys(successors)));
    expect(active.map(([code]) => code)).toEqual(expect.arrayContaining(Object.values(successors).flat()));
  });
});
