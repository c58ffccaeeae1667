import { describe, expect, it } from 'vitest';
import { sameAddress } from '../../../src/engine/match/same-address.js';
import { claim } from './addresses.js';

const de = (street: string, postcode = '50667') => claim(`${street}|${postcode} Köln`, 'DE', postcode, 'Köln');
const gb = (street: string) => claim(`${street}|Leeds LS1 4AB`, 'GB', 'LS1 4AB', 'Leeds');
const us = (street: string, zip = '19801') => claim(`${street}|Dover ${zip}`, 'US', zip, 'Dover');
const tw = (text: string, city = '臺北市') => claim(text, 'TW', undefined, city);

const SAME = [
  [de('Mühlenstraße 16'), claim('MUEHLENSTR. 16|D-50667 KOELN', 'DE')],
  [de('Mühlen Str. 16 a'), de('Muhlenstrasse 16A')],
  [de('Mühlenstraße 16'), claim('Mühlenstraße 16|Cologne', 'DE', undefined, 'Cologne')],
  [de('Mühlenstraße 16'), claim('50667 Köln', 'DE', '50667', 'Köln')],
  [de('Mühlenstraße 16'), de('c/o Grünholz GmbH|Postfach 1020|Mühlenstraße 16')],
  [
    claim('HAVENKADE 00163|1011DL AMSTERDAM', 'NL'),
    claim('Havenkade 163|1011 DL Amsterdam', 'NL', '1011 DL', 'Amsterdam'),
  ],
  [
    claim('38, AVENUE JOHN F. KENNEDY|L-1855  LUXEMBOURG', 'LU'),
    claim('38 av. J.F. Kennedy|1855 Luxembourg', 'LU', '1855'),
  ],
  [claim('9 RUE LA FONTAINE|75016 PARIS', 'FR'), claim('9 rue Lafontaine|75016 Paris 16', 'FR', '75016', 'Paris 16')],
  [claim('VIA DEI PINI 1|00144 ROMA RM', 'IT'), claim('Via dei Pini, 1|00144 Rome', 'IT', '00144', 'Rome')],
  [claim('tř. Míru 869|KOLÍN II|280 02  KOLÍN 1', 'CZ'), claim('Míru 869/4|28002 Kolín', 'CZ', '28002', 'Kolín')],
  [claim('AV 24 DE JULHO N 12|LISBOA|1249-300 LISBOA', 'PT'), claim('Avenida 24 de Julho, 12|1249-300 Lisboa', 'PT')],
  [claim('ul. Długa 36|00-116 Warszawa', 'PL'), claim('Warszawa Długa 36|00-116 Warszawa', 'PL', '00-116', 'Warszawa')],
  [gb('Heron House, Vale Park|Mill Way'), gb('HERON HOUSE|VALE PARK, MILL WAY')],
  [gb('Heron House, Vale Park|Mill Way'), claim('NIMBUS B VALE PARK MILL WAY LEEDS   LS1 4AB', 'GB')],
  [gb('36 St Anne Square'), gb('3rd Floor|Heron House 36 Saint Anne Sq|Holbeck')],
  [us('1209 Elm Street', '19801-1050'), us('1209 ELM ST STE 200')],
  [
    claim('3RD FLOOR, MILL STREET, DUBLIN 4', 'IE'),
    claim('Mill Street|Dublin 4|D04 E5W5 Dublin', 'IE', 'D04 E5W5', 'Dublin'),
  ],
  [claim('Oslo', 'NO', undefined, 'Oslo'), claim('OSLO', 'NO', undefined, 'OSLO')],
  [tw('臺北市中山區沙盒路12號'), claim('中山區沙盒路12號|104 臺北市', 'TW', '104', '臺北市')],
  [tw('臺北市中山區沙盒路12號'), tw('中山區沙盒路12號|台北市', '台北市')],
  [claim('東京都千代田区砂場1-2-3', 'JP'), claim('砂場1-2-3|千代田区', 'JP', undefined, '千代田区')],
  [claim('59-61 RUE DES ESSAIS|75009 PARIS', 'FR'), claim('59 RUE DES ESSAIS|75009 PARIS', 'FR')],
  [claim('c/o Vero-osasto PL 22|00101 HELSINKI', 'FI'), claim('PL 22|00101 Helsinki', 'FI', '00101', 'Helsinki')],
];

const DIFFERENT = [
  [tw('臺北市中山區沙盒路12號'), tw('中山區沙盒路14號|臺北市')],
  [tw('臺北市中山區沙盒路12號'), tw('大安區沙盒路12號|臺北市')],
  [tw('臺北市中山區沙盒路12號'), tw('中山區沙盒路12號|基隆市', '基隆市')],
  [claim('59-61 RUE DES ESSAIS|75009 PARIS', 'FR'), claim('63 RUE DES ESSAIS|75009 PARIS', 'FR')],
  [claim('PL 22|00101 HELSINKI', 'FI'), claim('PL 23|00101 HELSINKI', 'FI')],
  [de('Mühlenstraße 16'), de('Mühlenstraße 18')],
  [de('Mühlenstraße 16'), de('Mühlenstraße 16a')],
  [de('Mühlenstraße 16 a'), de('Mühlenstraße 16 b')],
  [de('Mühlenstraße 16'), de('Mühlenweg 16')],
  [de('Mühlenstraße 16'), de('Alte Mühlenstraße 16')],
  [de('Mühlenstraße 16'), de('Mühlenstraße 16', '50668')],
  [de('Mühlenstraße 16'), claim('Mühlenstraße 16, 50668 Köln', 'DE')],
  [de('Mühlenstraße 16'), claim('Mühlenstraße 16|50667 Köln', 'AT', '50667', 'Köln')],
  [de('Mühlenstraße 16'), claim('Mühlenstraße 16|Bonn', 'DE', undefined, 'Bonn')],
  [de('Mühlenstraße 16'), claim('Köln', 'DE', undefined, 'Köln')],
  [de('Mühlenstraße 16'), de('Postfach 16')],
  [de('Postfach 1020'), de('Postfach 1021')],
  [gb('1 King Street'), gb('1 King William Street')],
  [gb('1 Leeds Road'), gb('1 York Road')],
  [gb('27 Mill Street Lower'), gb('27 Mill Street Upper')],
  [gb('Heron House|1 Mill Lane'), gb('Heron House|1 Park Lane')],
  [gb('Rose Cottage|Mill Lane'), gb('Ivy Cottage|Mill Lane')],
  [gb('Oakdene|Holbeck'), gb('Fairview|Holbeck')],
  [us('1209 Elm Street|Suite 200'), us('1209 Elm Street|Suite 300')],
  [us('10 5th Avenue'), us('10 6th Avenue')],
  [us('10 N Elm St'), us('10 S Elm St')],
  [claim('27 MILL STREET, DUBLIN 2', 'IE'), claim('4 PARK LANE, DUBLIN 2', 'IE')],
  [gb('Building 3|1 Mill Lane'), gb('Building 3|5 Park Lane')],
  [claim('---'), claim('---')],
];

const titled = (pairs: typeof SAME) => pairs.map(([a, b]) => [a.value, b.value, a, b] as const);

describe('sameAddress', () => {
  it.each(titled(SAME))('takes %s for %s', (_a, _b, a, b) => {
    expect([sameAddress(a, b), sameAddress(b, a), sameAddress(a, a)]).toEqual([true, true, true]);
  });

  it.each(titled(DIFFERENT))('tells %s from %s', (_a, _b, a, b) => {
    expect([sameAddress(a, b), sameAddress(b, a)]).toEqual([false, false]);
  });

  it('ignores the kind and the dates', () => {
    expect(sameAddress(de('Ring 1'), { ...de('Ring 1'), kind: 'MAILING', until: '2020-01-01' })).toBe(true);
  });
});
