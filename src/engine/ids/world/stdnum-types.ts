// Numbers whose shape is stated here, and whose check digit and parts the stdnum package judges.
import { digits, digitsBetween, dropping, hyphenated, masked, withoutSeparators } from '../define.js';
import type { IdType } from '../id-type.js';
import { judgedByStdnum } from './stdnum.js';

function dotted(body: string): string {
  return hyphenated(body).replace(/\B(?=(\d{3})+-)/g, '.');
}

export const stdnumTypes: IdType[] = [
  judgedByStdnum('ar_cuit', 'Argentine tax number (CUIT)', {
    kind: 'tax',
    example: '30500010912',
    ...digits(11),
    parts: '20, 23, 24, 27, 30, 33, 34, 50, 51 or 55 as the first two digits',
    display: (body) => masked(body, '##-########-#'),
  }),
  judgedByStdnum('cl_rut', 'Chilean tax number (RUT)', {
    kind: 'tax',
    example: '61704000K',
    pattern: /^\d{7,8}[\dK]$/,
    lengths: [8, 9],
    shape: '7 or 8 digits, then a digit or K',
    aliases: ['CL'],
    display: dotted,
  }),
  judgedByStdnum('co_nit', 'Colombian tax number (NIT)', {
    kind: 'tax',
    example: '8999990681',
    ...digitsBetween(8, 16),
    display: dotted,
  }),
  judgedByStdnum('cr_cpj', 'Costa Rican legal entity number', {
    kind: 'company',
    example: '4000042139',
    ...digits(10),
    checksum: false,
    parts: 'a class and type of entity that exist, such as 3-101, at the start',
    display: (body) => masked(body, '#-###-######'),
  }),
  judgedByStdnum('do_rnc', 'Dominican taxpayer number (RNC)', {
    kind: 'tax',
    example: '101850043',
    ...digits(9),
    display: (body) => masked(body, '#-##-#####-#'),
  }),
  judgedByStdnum('gh_tin', 'Ghanaian taxpayer number', {
    kind: 'tax',
    example: 'C0000803561',
    pattern: /^[CGPQV]00\d{7}[\dX]$/,
    lengths: [11],
    shape: 'C, G, P, Q or V, then 00, 7 digits and a digit or X',
  }),
  judgedByStdnum('gn_nifp', 'Guinean tax number (NIFp)', {
    kind: 'tax',
    example: '693770885',
    ...digits(9),
    padTo: 9,
    display: (body) => masked(body, '###-###-###'),
  }),
  judgedByStdnum('gt_nit', 'Guatemalan tax number (NIT)', {
    kind: 'tax',
    example: '326445',
    pattern: /^\d{1,11}[\dK]$/,
    lengths: digitsBetween(2, 12).lengths,
    shape: 'up to 11 digits, then a digit or K',
    compact: dropping(/^0+/),
    display: hyphenated,
  }),
  judgedByStdnum('ma_ice', 'Moroccan company identifier (ICE)', {
    kind: 'company',
    example: '001561191000066',
    ...digits(15),
    padTo: 15,
    padFrom: 8,
  }),
  judgedByStdnum('md_idno', 'Moldovan company number (IDNO)', {
    kind: 'company',
    example: '1008600038413',
    ...digits(13),
  }),
  judgedByStdnum('me_pib', 'Montenegrin tax number (PIB)', {
    kind: 'tax',
    example: '02000989',
    ...digits(8),
    padTo: 8,
  }),
  judgedByStdnum('mk_edb', 'North Macedonian tax number (EDB)', {
    kind: 'tax',
    example: '4030996254241',
    ...digits(13),
    // The letters are written in Latin or in Cyrillic.
    aliases: ['MK', 'МК'],
  }),
  judgedByStdnum('mz_nuit', 'Mozambican tax number (NUIT)', {
    kind: 'tax',
    example: '400339910',
    ...digits(9),
    display: (body) => masked(body, '### ### ###'),
  }),
  judgedByStdnum('pe_ruc', 'Peruvian taxpayer number (RUC)', {
    kind: 'tax',
    example: '20100070970',
    ...digits(11),
    parts: '10, 15, 16, 17 or 20 as the first two digits',
  }),
  judgedByStdnum('rs_pib', 'Serbian tax number (PIB)', {
    kind: 'tax',
    example: '100002887',
    ...digits(9),
    aliases: ['RS'],
  }),
  judgedByStdnum('ru_inn', 'Russian taxpayer number (INN)', {
    kind: 'tax',
    example: '7707083893',
    ...digits(10, 12),
    shape: '10 digits, or 12 for a person',
    padTo: 10,
  }),
  judgedByStdnum('sm_coe', 'San Marino economic operator code', {
    kind: 'tax',
    example: '24165',
    ...digitsBetween(1, 5),
    checksum: false,
    parts: '3 to 5 digits, or one of the shorter codes that were issued',
    compact: dropping(/^(SM)?0*/),
    display: (body) => `SM${body.padStart(5, '0')}`,
  }),
  judgedByStdnum('th_moa', 'Thai company registration and tax number', {
    kind: 'company',
    example: '0107544000108',
    ...digits(13),
    parts: '0 as the first digit',
    padTo: 13,
    display: (body) => masked(body, '#-##-#-###-#####-#'),
  }),
  judgedByStdnum('tn_mf', 'Tunisian tax number (matricule fiscal)', {
    kind: 'tax',
    example: '1182431MAM000',
    pattern: /^\d{7}[A-Z]([A-Z]{2}\d{3})?$/,
    lengths: [8, 13],
    shape: 'up to 7 digits and a letter, perhaps with 2 more letters and 3 digits',
    checksum: false,
    parts:
      'a key other than I, O or U, then any VAT code (A, B, D, N or P), category (C, E, M, N or P) and 000, or a branch number after E',
    // The serial number is printed both with and without its zeros.
    compact: (text) => withoutSeparators(text).replace(/^\d+(?=[A-Z])/, (serial) => serial.padStart(7, '0')),
    display: (body) => masked(body, body.length === 8 ? '#######/#' : '#######/#/#/#/###'),
  }),
  judgedByStdnum('tr_vkn', 'Turkish tax number (VKN)', {
    kind: 'tax',
    example: '8770013406',
    ...digits(10),
    padTo: 10,
  }),
  judgedByStdnum('ua_edrpou', 'Ukrainian company number (EDRPOU)', {
    kind: 'company',
    example: '32855961',
    ...digits(8),
    padTo: 8,
  }),
  judgedByStdnum('za_tin', 'South African tax reference number', {
    kind: 'tax',
    example: '9123456783',
    ...digits(10),
    parts: '0, 1, 2, 3 or 9 as the first digit',
    padTo: 10,
  }),
];
