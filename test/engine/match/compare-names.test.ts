import { describe, expect, it } from 'vitest';
import { compareNames } from '../../../src/engine/match/compare-names.js';
import { OTHER_NAMES, RESPELLINGS } from './names.js';

const levels = (a: string, b: string) => [compareNames(a, b).level, compareNames(b, a).level];

describe('compareNames', () => {
  it.each([
    ...RESPELLINGS,
    ['ООО "Южный Маяк"', 'OOO Iuzhnyi Maiak'],
    ['Росица Ойл АД', 'Rositsa Oil'],
    ['Θάλασσα Α.Ε.', 'Thalassa S.A.'],
    ['Heron Intl Mfg Ltd', 'Heron International Manufacturing Limited'],
    ['2nd Harbour Trust', 'Second Harbor Trust'],
    ['Studio Twenty-One', 'Studio 21'],
  ])('calls %s and %s the same', (a, b) => expect(levels(a, b)).toEqual(['SAME', 'SAME']));

  it.each(OTHER_NAMES)('never calls %s and %s the same', (a, b) => expect(levels(a, b)).not.toContain('SAME'));

  it.each([
    ['a slip', 'Larkfeild Cables Ltd', 'Larkfield Cables Ltd'],
    ['a slip in the form', 'Larkfield Limted', 'Larkfield Ltd'],
    ['two ways to drop an umlaut', 'Gruenholz GmbH', 'Grunholz GmbH'],
    ['word order', 'University of Tindra', 'Tindra University'],
    ['another number', 'Heron Fund II LP', 'Heron Fund VI LP'],
    ['another form', 'Tindra AS', 'Tindra ASA'],
    ['an acronym', 'NRW Ltd', 'Northern Rope Works Ltd'],
    ['a word cut short', 'Heron Tech Ltd', 'Heron Technologies Ltd'],
    ['a partial name', 'Tindra', 'Tindra Shipping AS'],
    ['a partial name without spaces', 'アオバ', 'アオバ電機株式会社'],
    ['a partial name in another script', 'Aoba', 'アオバ電機株式会社'],
    ['a company in liquidation', 'Heron Ltd', 'Heron Ltd (in liquidation)'],
    ['a Polish one', 'Żuraw Sp. z o.o.', 'ŻURAW SPÓŁKA Z OGRANICZONĄ ODPOWIEDZIALNOŚCIĄ W UPADŁOŚCI'],
    ['a German one', 'Grünholz GmbH', 'Grünholz GmbH i.L.'],
    ['a holding company', 'Tindra AS', 'Tindra Holding AS'],
    ['a word in brackets', 'Heron (Wales) Ltd', 'Heron Ltd'],
  ])('calls %s close', (_, a, b) => expect(levels(a, b)).toEqual(['CLOSE', 'CLOSE']));

  it.each([
    ['Heron Public Limited Company', 'Walrus Public Limited Company'],
    ['Limited', 'Limited'],
    ['GmbH', 'Grünholz GmbH'],
    ['Heron Cables Ltd', 'Heron Bakery Ltd'],
    ['Heron Ltd', 'Heron Bakery Ltd'],
    ['Services', 'Heron Services Ltd'],
    ['Holding', 'Tindra Holding AS'],
    ['1234 Ltd', '1235 Ltd'],
    ['ООО Дон', 'ООО Донской'],
    ['AB Group', 'XY Group'],
    ['Heron Company', 'Walrus Company'],
    ['Heron AG in Liquidation', 'Walrus AG in Liquidation'],
    ['', 'Heron'],
  ])('calls %s and %s different', (a, b) => expect(levels(a, b)).toEqual(['DIFFERENT', 'DIFFERENT']));

  it('ranks search hits', () => {
    const hits = [
      'Tindra Marine AS',
      'Tindra Marine',
      'Tindra Marine ASA',
      'Tindra Marine Holding AS',
      'Tindra Marine Salvage AS',
      'Friends of the Old Tindra Marine Rope Works',
      'Tindra Bakery AS',
      'Walrus Bakery AS',
    ];
    const scores = hits.map((hit) => compareNames('Tindra Marine AS', hit).score);
    expect(scores).toEqual([...new Set(scores)].sort((a, b) => b - a));
  });

  it('ranks hits for initials that are also a legal form', () => {
    expect(compareNames('KB', 'KB Timber Ltd').score).toBeGreaterThan(compareNames('KB', 'Timber KB').score);
  });

  it('scores the start of a word above an unrelated name', () => {
    expect(compareNames('Lark', 'Larkfield Ltd').score).toBeGreaterThan(compareNames('Lark', 'Heron Ltd').score);
  });
});
