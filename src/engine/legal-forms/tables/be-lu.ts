import type { FormTable } from '../table.js';

const BE_FORMS: FormTable = {
  jurisdiction: 'BE',
  languages: ['nl', 'fr', 'de', 'en'],
  active: [
    [
      '3W7E',
      [
        'Besloten Vennootschap',
        'Société à responsabilité limitée',
        'Gesellschaft mit beschränkter Haftung',
        'Private limited company',
      ],
      'BV',
      'SRL',
    ],
    [
      'N5NT',
      [
        'Besloten vennootschap met beperkte aansprakelijkheid',
        'Société privée à responsabilité limitée',
        'Privatgesellschaft mit beschränkter Haftung',
        'Private limited company (before 2019)',
      ],
      'BVBA',
      'SPRL',
    ],
    ['R85P', ['Naamloze vennootschap', 'Société anonyme', 'Aktiengesellschaft', 'Public limited company'], 'NV', 'SA'],
    [
      'TPTU',
      [
        'Naamloze vennootschap van publiek recht',
        'Société anonyme de droit public',
        'Öffentlich-rechtliche Aktiengesellschaft',
        'Public-law limited company',
      ],
    ],
    [
      '3N94',
      [
        'Onderneming-natuurlijk persoon',
        'Entreprise personne physique',
        'Unternehmen natürliche Person',
        'Sole trader',
      ],
    ],
    [
      'UW1Y',
      ['Vennootschap onder firma', 'Société en nom collectif', 'Offene Handelsgesellschaft', 'General partnership'],
      'VOF',
      'SNC',
    ],
    [
      'MQH3',
      ['Commanditaire vennootschap', 'Société en commandite', 'Kommanditgesellschaft', 'Limited partnership'],
      'CommV',
      'SComm',
    ],
    [
      'LWV6',
      [
        'Gewone commanditaire vennootschap',
        'Société en commandite simple',
        'Einfache Kommanditgesellschaft',
        'Limited partnership (before 2019)',
      ],
      'GCV',
      'SCS',
      'Comm.V',
    ],
    [
      'U2PN',
      [
        'Commanditaire vennootschap op aandelen',
        'Société en commandite par actions',
        'Kommanditgesellschaft auf Aktien',
        'Partnership limited by shares',
      ],
      'Comm.VA',
      'SCA',
    ],
    ['KM6O', ['Maatschap', 'Société de droit commun', 'Gesellschaft des allgemeinen Rechts', 'Simple partnership']],
    ['28FE', ['Coöperatieve vennootschap', 'Société coopérative', 'Genossenschaft', 'Cooperative'], 'CV', 'SC'],
    [
      '8E2A',
      [
        'Coöperatieve vennootschap met beperkte aansprakelijkheid',
        'Société coopérative à responsabilité limitée',
        'Genossenschaft mit beschränkter Haftung',
        'Cooperative with limited liability',
      ],
      'CVBA',
      'SCRL',
    ],
    [
      'W3WH',
      [
        'Vereniging zonder winstoogmerk',
        'Association sans but lucratif',
        'Vereinigung ohne Gewinnerzielungsabsicht',
        'Non-profit association',
      ],
      'VZW',
      'ASBL',
    ],
    [
      'V03J',
      [
        'Internationale vereniging zonder winstoogmerk',
        'Association internationale sans but lucratif',
        'Internationale Vereinigung ohne Gewinnerzielungsabsicht',
        'International non-profit association',
      ],
      'IVZW',
      'AISBL',
    ],
    ['Y1Q4', ['Private stichting', 'Fondation privée', 'Privatstiftung', 'Private foundation']],
    [
      'ZUHK',
      [
        'Stichting van openbaar nut',
        "Fondation d'utilité publique",
        'Gemeinnützige Stiftung',
        'Foundation of public utility',
      ],
    ],
    ['QZIS', ['Openbare instelling', 'Etablissement public', 'Öffentliche Einrichtung', 'Public institution']],
    [
      '36KV',
      [
        'Europese vennootschap (Societas Europaea)',
        'Société européenne (Societas Europaea)',
        'Europäische Gesellschaft (Societas Europaea)',
        'European company',
      ],
      'SE',
    ],
  ],
  retired: [
    [
      'V8L7',
      [
        'Burgerlijke vennootschap onder vorm van besloten vennootschap met beperkte aansprakelijkheid',
        'Société civile sous forme de société privée à responsabilité limitée',
        'Zivilrechtliche Gesellschaft in der Rechtsform einer Privatgesellschaft mit beschränkter Haftung',
        'Civil-law private limited company',
      ],
    ],
    [
      'XQZX',
      [
        'Burgerlijke vennootschap onder vorm van naamloze vennootschap',
        'Société civile sous forme de société anonyme',
        'Zivilrechtliche Gesellschaft in der Rechtsform einer Aktiengesellschaft',
        'Civil-law public limited company',
      ],
    ],
    [
      'O5HQ',
      [
        'Burgerlijke vennootschap onder vorm van coöperatieve vennootschap met beperkte aansprakelijkheid',
        'Société civile sous forme de société coopérative à responsabilité limitée',
        'Zivilrechtliche Gesellschaft in der Rechtsform einer Genossenschaft mit beschränkter Haftung',
        'Civil-law cooperative with limited liability',
      ],
    ],
  ],
  successors: { V8L7: ['N5NT'], XQZX: ['R85P'], O5HQ: ['8E2A'] },
};

const LU_FORMS: FormTable = {
  jurisdiction: 'LU',
  languages: ['fr', 'en'],
  active: [
    ['DVXS', ['Société à responsabilité limitée', 'Limited liability company'], 'S.à r.l.'],
    ['EUT4', ['Société à responsabilité limitée simplifiée', 'Simplified limited liability company'], 'S.à r.l.-S'],
    ['5GGB', ['Société anonyme', 'Public limited company'], 'SA'],
    ['HHR4', ['Société par actions simplifiée', 'Simplified joint-stock company'], 'SAS'],
    ['2IGL', ['Entreprise individuelle', 'Sole trader'], 'EI'],
    ['ATQY', ['Société en nom collectif', 'General partnership'], 'SENC'],
    ['63P9', ['Société en commandite simple', 'Limited partnership'], 'SCS', 'SECS'],
    ['U8KA', ['Société en commandite spéciale', 'Special limited partnership'], 'SCSp', 'SECSP'],
    ['81G5', ['Société en commandite par actions', 'Partnership limited by shares'], 'SCA', 'SECA'],
    ['SQ1A', ['Société civile', 'Civil-law partnership']],
    ['V5OS', ['Société coopérative', 'Cooperative']],
    ['UDY2', ["Société d'investissement à capital variable", 'Open-ended investment company'], 'SICAV'],
    ['BEAN', ["Société d'investissement à capital fixe", 'Closed-ended investment company'], 'SICAF'],
    ['AIR5', ['Fonds commun de placement', 'Common investment fund'], 'FCP'],
    ['2JEI', ['Association sans but lucratif', 'Non-profit association'], 'ASBL'],
    ['V19Y', ['Fondation', 'Foundation']],
    ['LCR0', ["Groupement d'intérêt économique", 'Economic interest grouping'], 'GIE'],
    ['ZFFA', ['Etablissement public', 'Public institution']],
    ['WCEP', ['Société Européenne', 'European company'], 'SE'],
  ],
};

export const BE_LU_TABLES: FormTable[] = [BE_FORMS, LU_FORMS];
