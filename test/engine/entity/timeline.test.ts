import { expect, it } from 'vitest';
import { legalForm } from '../../../src/engine/legal-forms/elf.js';
import { recordUpdate, registration } from '../../../src/registries/kit/claims.js';
import { entityOf, legal, ORGNR, registriesOf, seat } from '../scripted.js';

const names = [legal('Ny AS', { since: '2010-01-01' }), legal('Gml AS', { since: '2000-02-01', until: '2010-01-01' })];

const LIFE = {
  established: '2000-01-01',
  names,
  addresses: [seat('Vei 2', { since: '2012-01-01' }), seat('Gate 1', { until: '2012-01-01' })],
  legalForms: [
    { ...legalForm('ASA', 'IQGE'), since: '2014-01-01' },
    { ...legalForm('AS', 'YI42'), until: '2014-01-01' },
  ],
  statuses: [
    { code: 'ENDED', since: '2020-01-01' },
    { code: 'RESTRICTED', since: '2018-01-01', until: '2020-01-01' },
    { code: 'ACTIVE', since: '2000-02-01', until: '2018-01-01' },
  ],
  registrations: [registration(ORGNR, 'orgnr', { since: '2000-02-01', until: '2020-01-01' })],
  events: [recordUpdate('2021-01-01')],
};

const word = (fact) => fact?.code ?? fact?.scheme ?? fact?.value ?? null;

it("tells a company's life oldest first, and takes no first value for a change", () => {
  const { timeline } = entityOf({ 'no-brreg': LIFE })();
  expect(
    timeline.map((event) => [event.date, event.domain, event.kind, word(event.subject), word(event.previous)]),
  ).toEqual([
    ['2000-01-01', 'EXISTENCE', 'ESTABLISHMENT', null, null],
    ['2000-02-01', 'REGISTRATION', 'REGISTRATION_ADDITION', 'orgnr', null],
    ['2010-01-01', 'NAME', 'NAME_CHANGE', 'Ny AS', 'Gml AS'],
    ['2012-01-01', 'ADDRESS', 'ADDRESS_UPDATE', 'Vei 2, 0150 Oslo', 'Gate 1, 0150 Oslo'],
    ['2014-01-01', 'OTHER', 'LEGAL_FORM_CHANGE', 'ASA', 'AS'],
    ['2018-01-01', 'EXISTENCE', 'STATUS_CHANGE', 'RESTRICTED', 'ACTIVE'],
    ['2020-01-01', 'EXISTENCE', 'CESSATION', 'ENDED', 'RESTRICTED'],
    ['2020-01-01', 'REGISTRATION', 'REGISTRATION_END', 'orgnr', null],
    ['2021-01-01', 'META', 'RECORD_UPDATE', null, null],
  ]);
  expect(timeline.filter((event) => event.inferred || event.sources.length !== 1)).toEqual([]);
});

it('holds nothing after the day described', () => {
  const on = entityOf({ 'no-brreg': LIFE });
  expect(['1999-12-31', '2009-12-31', '2010-01-01'].map((day) => on(day).timeline.length)).toEqual([0, 2, 3]);
});

it('credits an event only to the sources that give its date', () => {
  const { timeline, name } = entityOf({ 'no-brreg': { names }, 'eu-vies': { names: [legal('Ny AS')] } })();
  expect([registriesOf(name), timeline.map(registriesOf)]).toEqual([['no-brreg', 'eu-vies'], [['no-brreg']]]);
});

const renamedOn = (date) => ({
  names: [legal('Ny AS', { since: date })],
  events: [{ domain: 'NAME', kind: 'NAME_CHANGE', date }],
});

it.each(['2010-01-01', '2010-01-20'])('tells a change once, though GLEIF reports it for %s', (date) => {
  const { timeline } = entityOf({ 'no-brreg': { names }, 'ww-gleif': renamedOn(date) })();
  expect(timeline).toMatchObject([{ kind: 'NAME_CHANGE', date: '2010-01-01' }]);
});

it("keeps a registry's event that no dates tell, with the fact that it began", () => {
  const { timeline } = entityOf({ 'ww-gleif': renamedOn('2023-05-01') })();
  expect(timeline).toMatchObject([{ date: '2023-05-01', subject: { value: 'Ny AS' }, previous: null }]);
});

it('joins an event that two records state', () => {
  const events = [recordUpdate('2021-01-01')];
  const { timeline } = entityOf({ 'no-brreg': { events }, 'ww-gleif': { events } })();
  expect(timeline.map(registriesOf)).toEqual([['no-brreg', 'ww-gleif']]);
});

it('takes the founding from the register where GLEIF has another day', () => {
  const on = entityOf({ 'no-brreg': { established: '2000-01-01' }, 'ww-gleif': { established: '1999-01-01' } });
  expect(on().timeline.map((event) => [event.date, ...registriesOf(event)])).toEqual([['2000-01-01', 'no-brreg']]);
});
