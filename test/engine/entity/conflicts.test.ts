import { expect, it } from 'vitest';
import { legalForm } from '../../../src/engine/legal-forms/elf.js';
import { registration, vatRegistration } from '../../../src/registries/kit/claims.js';
import { answerOver, entityOf, LEI, legal, registriesOf, seat, TODAY, VAT } from '../scripted.js';

const named = (...names) => ({ names: names.map((name) => (name.kind ? name : legal(name))) });
const at = (...addresses) => ({ addresses });
const being = (code, more) => ({ statuses: [{ code, ...more }] });
const formed = (code) => ({ legalForms: [legalForm(code, code)] });
const taxed = (...periods) => ({ registrations: periods.map((period) => vatRegistration(VAT, period)) });
const lapsed = { registrations: [registration(LEI, 'lei', { status: 'SUSPENDED', suspendedSince: '2019-01-01' })] };
const postal = seat('Postboks 9', { kind: 'MAILING' });

it.each([
  ['NAME', 'two names', named('Alfa AS'), 'ww-gleif', named('Beta AS')],
  ['NAME', 'a name given up', named('Ny AS', legal('Gml AS', { until: '2020-01-01' })), 'ww-gleif', named('Gml AS')],
  ['ADDRESS', 'two seats', at(seat('Gate 1')), 'eu-vies', at(seat('Gate 3'))],
  ['ADDRESS', "GLEIF's seat at the postal address", at(seat('Gate 1'), postal), 'ww-gleif', at(seat('Postboks 9'))],
  ['EXISTENCE', 'ended and active', being('ENDED', { since: '2020-01-01' }), 'ww-gleif', being('ACTIVE')],
  ['EXISTENCE', 'ended, yet valid for VAT', being('ENDED', { since: '2020-01-01' }), 'eu-vies', taxed({})],
  ['REGISTRATION', 'deregistered and valid', taxed({ until: '2020-01-01' }), 'eu-vies', taxed({})],
  ['OTHER', 'two legal forms', formed('YI42'), 'ww-gleif', formed('IQGE')],
  ['OTHER', 'two kinds of one legal form', formed('K65D'), 'ww-gleif', formed('5VCF')],
])('finds a conflict of %s in %s', (domain, _, own, other, theirs) => {
  const { conflicts } = entityOf({ 'no-brreg': own, [other]: theirs })();
  expect(conflicts.map((conflict) => [conflict.domain, ...conflict.facts.flatMap(registriesOf).sort()])).toEqual([
    [domain, ...['no-brreg', other].sort()],
  ]);
});

it.each([
  ['a respelling', named('ALFA AS'), 'ww-gleif', named('Alfa A.S.')],
  ['another script', named('Αλφα ΑΕ'), 'ww-gleif', named('Alpha SA')],
  ['a translation', named('Alfa AS'), 'ww-gleif', named('Alfa AS', legal('Alpha Ltd', { language: 'en' }))],
  ['a name that only one knows will end', named(legal('A AS', { until: '2027-01-01' })), 'eu-vies', named('A AS')],
  ['a trading name at VIES', named('Alfa AS', legal('Kiosken', { kind: 'TRADING' })), 'eu-vies', named('Kiosken')],
  ['the postal address at VIES', at(seat('Gate 1'), postal), 'eu-vies', at(seat('Postboks 9'))],
  ['a head office elsewhere', at(seat('Gate 1')), 'ww-gleif', at(seat('Vei 2', { kind: 'HEADQUARTERS' }))],
  ['an unknown status', being('ACTIVE'), 'ww-gleif', being('UNKNOWN')],
  ['dormant and active', being('DORMANT'), 'ww-gleif', being('ACTIVE')],
  ['a lapsed LEI left active', being('ENDED', { since: '2020-01-01' }), 'ww-gleif', { ...being('ACTIVE'), ...lapsed }],
  ['a registration regained', taxed({ until: '2020-01-01' }, { since: '2021-01-01' }), 'eu-vies', taxed({})],
  ['a later registration', taxed({ until: '2020-01-01' }), 'eu-vies', taxed({ since: '2021-01-01' })],
  ['a French SA and its kind', formed('K65D'), 'ww-gleif', formed('QVPB')],
  ['a Spanish S.L. and its kind', formed('DP3Q'), 'ww-gleif', formed('R6UT')],
  ['a form without a code', { legalForms: [legalForm('XYZ', null)] }, 'ww-gleif', formed('YI42')],
])('finds none in %s', (_, own, other, theirs) => {
  expect(entityOf({ 'no-brreg': own, [other]: theirs })().conflicts).toEqual([]);
});

it('finds a name that one registry has not caught up with only from the day of the change', () => {
  const on = entityOf({
    'no-brreg': named(legal('Ny AS', { since: '2026-03-01' }), legal('Gml AS', { until: '2026-03-01' })),
    'eu-vies': answerOver({ '2026-01-01': named('Gml AS'), [TODAY]: named('Gml AS') }),
  });
  expect(['2020-01-01', '2026-02-28', '2026-03-01'].map((day) => on(day).conflicts.length)).toEqual([0, 0, 1]);
});
