import fc from 'fast-check';
import { expect, it } from 'vitest';
import { presentationOf } from '../../../src/engine/entity/presentation.js';
import { legalForm } from '../../../src/engine/legal-forms/elf.js';
import { registration } from '../../../src/registries/kit/claims.js';
import { answerOver, findingsFrom, LEI, legal, seat, TODAY, VAT } from '../scripted.js';

const SEEDED = { seed: 20_260_615, numRuns: 150 };

// Few values and few days, so that claims often coincide, touch and overlap.
const DAYS = ['2000-01-01', '2010-01-01', '2020-01-01', '2026-01-10', '2026-03-10', TODAY];
const one = (...values) => fc.constantFrom(...values);
const some = (item) => fc.array(item, { maxLength: 3 });

const period = fc
  .tuple(one(null, null, ...DAYS), one(null, null, null, 'former', ...DAYS))
  .map(([since, end]) =>
    end === 'former' ? { since, former: true } : { since, until: end > since || !since ? end : null },
  );
const dated = (build, ...parts) => some(fc.tuple(period, ...parts).map(([when, ...rest]) => build(when, ...rest)));

const parts = fc.record({
  established: one(null, null, DAYS[0], DAYS[1]),
  names: dated(
    (when, value, kind, language) => legal(value, { kind, language, ...when }),
    one('Alfa', 'Alfa AS', 'ALFA A.S.', 'Alfa ASA', 'Beta AS'),
    one('LEGAL', 'LEGAL', 'TRADING'),
    one(null, 'no', 'en'),
  ),
  addresses: dated((when, street) => seat(street, when), one('Storgata 1', 'STORGT. 1', 'Kaia 2')),
  legalForms: dated((when, code) => ({ ...legalForm(code, code), ...when }), one('YI42', 'IQGE')),
  statuses: dated((when, code) => ({ code, ...when }), one('ACTIVE', 'RESTRICTED', 'ENDED', 'UNKNOWN')),
  registrations: dated(
    (when, id, more) => registration(id, id.type, { ...when, ...more }),
    one(VAT, LEI),
    one({}, { status: 'SUSPENDED' }),
  ),
});

const answer = fc
  .tuple(fc.subarray(DAYS.slice(3), { minLength: 1 }), fc.array(fc.option(parts), { minLength: 3, maxLength: 3 }))
  .map(([days, records]) => answerOver(Object.fromEntries(days.map((day, i) => [day, records[i]]))));

const answers = fc.uniqueArray(fc.tuple(one('no-brreg', 'fi-prh', 'eu-vies', 'ww-gleif'), answer), {
  minLength: 1,
  selector: ([registry]) => registry,
});

const asOf = one(...DAYS, '1999-12-31', '2009-12-31', '2026-02-01', '2026-06-14');
const prefer = fc.record({ registries: fc.shuffledSubarray(['ww-gleif', 'eu-vies']) });

const always = (holds) =>
  fc.assert(
    fc.property(answers, asOf, prefer, (given, day, policy) =>
      holds(presentationOf(findingsFrom(given)).entity(day, policy), day),
    ),
    SEEDED,
  );

const factsOf = (entity) =>
  ['names', 'addresses', 'legalForms', 'statusRecords', 'registrations'].flatMap((list) => entity[list]);

it('merges the same whatever the order of the answers', () => {
  const reordered = answers.chain((given) =>
    fc.tuple(fc.constant(given), fc.shuffledSubarray(given, { minLength: given.length })),
  );
  fc.assert(
    fc.property(reordered, ([given, shuffled]) => {
      expect(findingsFrom(shuffled).entity).toEqual(findingsFrom(given).entity);
    }),
    SEEDED,
  );
});

it('projects no fact outside its dates, none without a source, and no later event', () => {
  let seen = 0;
  always((entity, day) => {
    const facts = factsOf(entity);
    seen += facts.length;
    const outside = ({ since, until }) => (since && day < since) || (until && until <= day);
    expect(facts.filter((fact) => outside(fact) || fact.sources.length === 0)).toEqual([]);
    expect(entity.timeline.filter(({ date, sources }) => date > day || sources.length === 0)).toEqual([]);
  });
  expect(seen).toBeGreaterThan(SEEDED.numRuns);
});

it('projects at most one legal name from each registry and language', () => {
  always(({ names }) => {
    const slots = names
      .filter(({ kind }) => kind === 'LEGAL')
      .flatMap(({ language, sources }) => [...new Set(sources.map(({ registry }) => `${registry} ${language ?? ''}`))]);
    expect(slots).toEqual([...new Set(slots)]);
  });
});

it('never assumes a registration backwards, and never lets a period end before it begins', () => {
  fc.assert(
    fc.property(answers, asOf, (given, day) => {
      const on = presentationOf(findingsFrom(given)).entity;
      const active = on(day).registrations.filter(({ status }) => status === 'ACTIVE');
      expect(active.filter(({ since, firstSeen }) => !since && day < firstSeen)).toEqual([]);
      expect(factsOf(on()).filter(({ since, until }) => since && until && until < since)).toEqual([]);
    }),
    SEEDED,
  );
});
