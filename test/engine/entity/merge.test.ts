import { expect, it } from 'vitest';
import { without } from '../../../src/engine/entity/merged.js';
import { presentationOf } from '../../../src/engine/entity/presentation.js';
import { legalForm } from '../../../src/engine/legal-forms/elf.js';
import { vatRegistration } from '../../../src/registries/kit/claims.js';
import { entityOf, findingsFrom, LEI, legal, ORGNR, registriesOf, says, seat, VAT } from '../scripted.js';

it("makes one fact of several spellings, in the most authoritative source's own", () => {
  const on = entityOf({
    'ww-gleif': { names: [legal('Blåbær Aksjeselskap', { language: 'no' })], addresses: [seat('Storgata 1')] },
    'eu-vies': { names: [legal('Blåbær A.S.')] },
    'no-brreg': { names: [legal('BLÅBÆR AS', { since: '2010-01-01' })], addresses: [seat('STORGT. 1')] },
  });
  expect(on().names).toMatchObject([{ value: 'BLÅBÆR AS', since: '2010-01-01', language: 'no' }]);
  expect(registriesOf(on().name)).toEqual(['no-brreg', 'eu-vies', 'ww-gleif']);
  expect(on().addresses).toMatchObject([{ lines: ['STORGT. 1', '0150 Oslo'] }]);
  expect(on(null, { registries: ['eu-vies'] }).name).toMatchObject({ value: 'Blåbær A.S.', since: '2010-01-01' });
});

it('keeps apart equal facts whose periods do not overlap, and those of different kinds', () => {
  const { names, addresses } = entityOf({
    'no-brreg': { names: [legal('A AS', { since: '2000-01-01', until: '2005-01-01' })], addresses: [seat('Gate 1')] },
    'ww-gleif': {
      names: [legal('A AS', { since: '2005-01-01', until: '2009-01-01' })],
      addresses: [seat('Gate 1', { kind: 'HEADQUARTERS' })],
    },
  })();
  expect([names.length, addresses.length]).toEqual([2, 2]);
});

it('joins an undated former name to the last period in which it was borne', () => {
  const former = (since, until) => legal('Gammel AS', { since, until });
  const { names } = entityOf({
    'no-brreg': { names: [former('2000-01-01', '2005-01-01'), former('2008-01-01', '2012-01-01')] },
    'ww-gleif': { names: [legal('GAMMEL AS', { former: true })] },
  })();
  expect(names.map((name) => [name.until, ...registriesOf(name)])).toEqual([
    ['2012-01-01', 'no-brreg', 'ww-gleif'],
    ['2005-01-01', 'no-brreg'],
  ]);
});

it('knows a legal form by its ELF code, whatever each registry calls it', () => {
  const { legalForms } = entityOf({
    'no-brreg': { legalForms: [legalForm('AS', 'YI42')] },
    'ww-gleif': { legalForms: [legalForm('YI42', 'YI42')] },
  })();
  expect(legalForms.map((form) => [form.value, form.sources.length])).toEqual([['AS', 2]]);
});

it('lists each ID once, the LEI last, with its sources and registrations', () => {
  const { identifiers } = entityOf({
    'ww-gleif': { identifiers: [LEI, ORGNR] },
    'no-brreg': { identifiers: [ORGNR], registrations: [vatRegistration(VAT)] },
  })();
  expect(identifiers.map((id) => [id.type, id.issueCountry, id.registrations.length, ...registriesOf(id)])).toEqual([
    ['be_vat', 'BE', 1, 'no-brreg'],
    ['no_orgnr', 'NO', 0, 'no-brreg', 'ww-gleif'],
    ['ww_lei', null, 0, 'ww-gleif'],
  ]);
});

it("can have one record's part taken out, and the others' left", () => {
  const findings = findingsFrom([
    ['no-brreg', says({ names: [legal('BORTE AS')], addresses: [seat('Gate 1')], established: '2000-01-01' }).answer],
    ['ww-gleif', says({ names: [legal('Borte AS')] }).answer],
  ]);
  const entity = without(findings.entity, findings.sources[0].subject);
  expect(JSON.stringify(entity)).not.toMatch(/BORTE|Gate|2000/);
  expect(presentationOf({ ...findings, entity }).entity().name.value).toBe('Borte AS');
});
