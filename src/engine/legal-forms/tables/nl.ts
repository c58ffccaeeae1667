import type { FormTable } from '../table.js';

export const NL_FORMS: FormTable = {
  jurisdiction: 'NL',
  languages: ['nl', 'en'],
  active: [
    [
      '54M6',
      ['besloten vennootschap met beperkte aansprakelijkheid', 'Private limited company'],
      'BV',
      'besloten vennootschap',
    ],
    ['B5PM', ['naamloze vennootschap', 'Public limited company'], 'NV'],
    ['4QXM', ['eenmanszaak', 'Sole proprietorship']],
    ['62Y3', ['vennootschap onder firma', 'General partnership'], 'VOF'],
    ['CODH', ['commanditaire vennootschap', 'Limited partnership'], 'CV'],
    ['9AAK', ['maatschap', 'Professional partnership']],
    ['UNJ2', ['rederij', 'Shipowning partnership']],
    ['NFFH', ['coöperatie', 'Cooperative'], 'coöp'],
    ['DEO1', ['onderlinge waarborgmaatschappij', 'Mutual insurer'], 'OWM'],
    ['V44D', ['stichting', 'Foundation']],
    ['33MN', ['vereniging met volledige rechtsbevoegdheid', 'Association with full legal capacity']],
    ['8VFX', ['vereniging met beperkte rechtsbevoegdheid', 'Association with limited legal capacity']],
    ['GNXT', ['vereniging van eigenaars', "Owners' association"], 'VvE'],
    ['L7HX', ['kerkgenootschap', 'Religious body']],
    ['JHK5', ['fonds voor gemene rekening', 'Fund for joint account'], 'FGR'],
    ['A0W7', ['publiekrechtelijke rechtspersoon', 'Public-law body']],
    ['M1IZ', ['Overige Privaatrechtelijke Rechtspersoon', 'Other private-law body']],
    ['EZQW', ['rechtspersoon in oprichting', 'Legal person in formation'], 'rp io'],
    [
      'BBEB',
      ['Europese naamloze vennootschap (Societas Europaea)', 'European company'],
      'SE',
      'Europese naamloze vennootschap',
    ],
    [
      'Y3ZB',
      ['Societas Cooperativa Europaea', 'European cooperative society'],
      'SCE',
      'Europese coöperatieve vennootschap',
    ],
    ['5WU6', ['Europees Economisch Samenwerkingsverband', 'European economic interest grouping'], 'EESV'],
  ],
};
