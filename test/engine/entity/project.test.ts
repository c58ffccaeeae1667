import { describe, expect, it } from 'vitest';
import { registration, vatRegistration } from '../../../src/registries/kit/claims.js';
import { check, entityOf, LEI, legal, ORGNR, says, seat, TODAY, VAT } from '../scripted.js';

const brreg = (parts) => entityOf({ 'no-brreg': parts });
const values = (facts) => facts.map(({ value }) => value);

describe('`asOf`', () => {
  const on = brreg({
    established: '2000-01-01',
    formationCountry: 'NO',
    names: [
      legal('Ny AS', { since: '2010-01-01', until: '2020-01-01' }),
      legal('Gml AS', { since: '2000-01-01', until: '2010-01-01' }),
      legal('Udatert AS', { former: true }),
      legal('Kiosken', { kind: 'TRADING' }),
    ],
    addresses: [seat('Gate 1')],
    statuses: [{ code: 'ENDED', since: '2020-01-01' }],
    registrations: [
      registration(ORGNR, 'orgnr', { since: '2000-01-01', until: '2020-01-01' }),
      vatRegistration(VAT, { since: '2005-01-01', until: '2015-01-01' }),
    ],
  });

  it('left out, gives the whole history beside the values of today', () => {
    expect(values(on().names).sort()).toEqual(['Gml AS', 'Kiosken', 'Ny AS', 'Udatert AS']);
    expect(on()).toMatchObject({ asOf: null, exists: false, name: { value: 'Ny AS' }, warnings: ['ENTITY_ENDED'] });
    expect(on().registrations.map(({ status }) => status)).toEqual(['ENDED', 'ENDED']);
  });

  it('includes the first day of a fact and not the day of its end', () => {
    expect(['2009-12-31', '2010-01-01'].map((day) => on(day).name.value)).toEqual(['Gml AS', 'Ny AS']);
    const days = ['2004-12-31', '2005-01-01', '2014-12-31', '2015-01-01'];
    expect(days.map((day) => on(day).registrations.length)).toEqual([1, 2, 2, 1]);
  });

  it('lists an ID only once it has been issued', () => {
    expect(['2004-12-31', '2005-01-01'].map((day) => on(day).identifiers.length)).toEqual([1, 2]);
  });

  it('before the founding has no facts', () => {
    const entity = on('1999-12-31');
    expect(entity).toMatchObject({ exists: false, name: null, address: null, status: null, formationCountry: null });
    expect(Object.values(entity).filter(Array.isArray).flat()).toEqual([]);
  });

  it('after the end has only the last name and the status', () => {
    expect(on('2019-12-31')).toMatchObject({ exists: true, warnings: [], address: { basis: 'ASSUMED' } });
    expect(on('2020-01-01')).toMatchObject({
      exists: false,
      names: [{ value: 'Ny AS' }],
      statusRecords: [{ code: 'ENDED' }],
      addresses: [],
      registrations: [],
    });
  });

  it('never gives an undated former name', () => {
    const undated = brreg({ names: [legal('Ny AS', { since: '2010-01-01' }), legal('Gml AS', { former: true })] });
    expect([undated('2005-01-01').name, undated().names[1].current]).toEqual([null, false]);
  });

  it('does not assume an undated value back past a known change', () => {
    const moved = brreg({ addresses: [seat('Vei 2'), seat('Gate 1', { since: '2005-01-01', until: '2010-01-01' })] });
    const streets = ['2004-01-01', '2009-12-31', '2010-01-01'].map((day) => moved(day).address?.lines[0]);
    expect(streets).toEqual([undefined, 'Gate 1', 'Vei 2']);
  });

  it("gives the later of a registry's legal names that overlap", () => {
    const names = [legal('Gml AS', { since: '2000-01-01' }), legal('Ny AS', { since: '2010-01-01' })];
    expect(values(brreg({ names })(TODAY).names)).toEqual(['Ny AS']);
  });

  it.each(['2026-06-16', '2023-02-29'])('refuses %s', (day) => {
    expect(() => on(day)).toThrow(expect.objectContaining({ code: 'BAD_USER_INPUT' }));
  });

  it("may be a day that has begun only on the registry's calendar", async () => {
    const founded = says({ identifiers: [ORGNR], established: '2026-06-16', statuses: [{ code: 'ACTIVE' }] });
    founded.answer.localDay = '2026-06-16';
    const { entity } = await check({ id: ORGNR.value, type: ORGNR.type }, { 'no-brreg': founded });
    expect(entity).toMatchObject({ day: '2026-06-16', exists: true, status: { basis: 'RECORDED' } });
  });
});

describe('the status', () => {
  it.each(['RESTRICTED', 'ENDED'])('%s is not projected before its day, nor backwards without one', (code) => {
    const dated = brreg({ statuses: [{ code, since: '2020-01-01' }] });
    expect([dated('2019-12-31').status, dated('2020-01-01').status.code]).toEqual([null, code]);
    const undated = brreg({ established: '2000-01-01', statuses: [{ code }] });
    expect([undated('2026-06-14').status, undated().status.code]).toEqual([null, code]);
    expect(undated('2026-06-14').exists).toBe(code === 'ENDED' ? null : true);
  });

  it('is implied by an active tax registration where no registry gives a known one', () => {
    const taxed = (more, statuses) => brreg({ statuses, registrations: [vatRegistration(VAT, more)] })().status?.code;
    expect([taxed({}), taxed({}, [{ code: 'UNKNOWN' }])]).toEqual(['ACTIVE', 'ACTIVE']);
    expect([taxed({ until: '2020-01-01' }), taxed({}, [{ code: 'RESTRICTED' }])]).toEqual([undefined, 'RESTRICTED']);
  });

  const lei = (status, more) => ({
    statuses: [status],
    registrations: [registration(LEI, 'lei', { authority: 'INDUSTRY_BODY', since: '2012-01-01', ...more })],
  });

  it('owes nothing to the lapse of an LEI', () => {
    const lapsed = lei({ code: 'ACTIVE' }, { status: 'SUSPENDED' });
    expect(entityOf({ 'ww-gleif': lapsed })()).toMatchObject({
      exists: true,
      warnings: [],
      status: { code: 'ACTIVE' },
    });
    const on = entityOf({ 'ww-gleif': lapsed, 'no-brreg': { statuses: [{ code: 'ENDED', since: '2020-01-01' }] } });
    expect(on(TODAY, { registries: ['ww-gleif'] })).toMatchObject({
      exists: false,
      statusRecords: [{ code: 'ENDED' }],
    });
  });

  it('shows that an entity existed between its first dated fact and its end', () => {
    const on = entityOf({ 'ww-gleif': lei({ code: 'ENDED', since: '2020-01-01' }) });
    expect(['2011-12-31', '2012-01-01', '2020-01-01'].map((day) => on(day).exists)).toEqual([null, true, false]);
  });
});

describe('`prefer`', () => {
  const trading = (value, since) => legal(value, { kind: 'TRADING', since });
  const postal = (street, since) => seat(street, { kind: 'MAILING', since });
  const on = entityOf({
    'no-brreg': {
      names: [trading('Først', '2001-01-01'), trading('Sist', '2015-01-01'), legal('Alfa AS')],
      addresses: [postal('Postboks 1', '2001-01-01'), postal('Postboks 2', '2015-01-01'), seat('Gate 1')],
      registrations: [vatRegistration(VAT), registration(ORGNR, 'orgnr')],
    },
    'ww-gleif': { names: [legal('Beta AS')], registrations: [registration(LEI, 'lei')] },
  });

  it.each([
    [{}, 'Alfa AS', 'Gate 1', 'orgnr'],
    [{ registries: ['ww-gleif'] }, 'Beta AS', 'Gate 1', 'lei'],
    [{ names: ['TRADING'], addresses: ['MAILING'], registrations: ['TAX'] }, 'Sist', 'Postboks 2', 'vat'],
    [{ names: ['TRADING'], nameRecency: 'OLDEST' }, 'Først', 'Gate 1', 'orgnr'],
    [{ addresses: ['BILLING', 'MAILING'], addressRecency: 'OLDEST' }, 'Alfa AS', 'Postboks 1', 'orgnr'],
    [{ names: ['SHORT'], addresses: ['BILLING'], registries: ['eu-vies'] }, 'Alfa AS', 'Gate 1', 'orgnr'],
  ])('%j chooses %s, %s and %s', (prefer, ...expected) => {
    const { name, address, registration: chosen, names } = on(null, prefer);
    expect([name.value, address.lines[0], chosen.scheme, names.length]).toEqual([...expected, 4]);
  });

  it('chooses only among what held on the day', () => {
    expect(on('2010-01-01', { names: ['TRADING'] }).name.value).toBe('Først');
  });
});
