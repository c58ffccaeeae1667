import type { FormTable } from '../table.js';

export const CH_FORMS: FormTable = {
  jurisdiction: 'CH',
  languages: ['de', 'fr', 'it', 'en'],
  active: [
    ['MVII', ['Aktiengesellschaft', 'Société anonyme', 'Società anonima', 'Company limited by shares'], 'AG', 'SA'],
    [
      '3EKS',
      [
        'Gesellschaft mit beschränkter Haftung',
        'Société à responsabilité limitée',
        'Società a garanzia limitata',
        'Limited liability company',
      ],
      'GmbH',
      'Sàrl',
      'Sagl',
    ],
    [
      'AZA0',
      ['Einzelunternehmen', 'Entreprise individuelle', 'Ditta individuale', 'Sole proprietorship'],
      'Einzelfirma',
      'Impresa individuale',
    ],
    [
      'MRSY',
      ['Kollektivgesellschaft', 'Société en nom collectif', 'Società in nome collettivo', 'General partnership'],
      'KlG',
      'SNC',
    ],
    [
      'CQMY',
      ['Kommanditgesellschaft', 'Société en commandite', 'Società in accomandita', 'Limited partnership'],
      'KmG',
      'SCm',
      'SAc',
    ],
    [
      'W6A7',
      [
        'Kommanditaktiengesellschaft',
        'Société en commandite par actions',
        'Società in accomandita per azioni',
        'Partnership limited by shares',
      ],
      'KmAG',
      'SCmA',
      'SAcA',
    ],
    ['2B81', ['Einfache Gesellschaft', 'Société simple', 'Società semplice', 'Simple partnership']],
    ['QSI2', ['Genossenschaft', 'Société coopérative', 'Società cooperativa', 'Cooperative'], 'Gen', 'SCoo'],
    ['H781', ['Verein', 'Association', 'Associazione', 'Association']],
    ['2JZ4', ['Stiftung', 'Fondation', 'Fondazione', 'Foundation']],
    ['FJG4', ['Trust', 'Trust', 'Trust', 'Trust']],
    ['FLNB', ['Fonds', 'Fonds', 'Fondo', 'Fund']],
    [
      'XJOT',
      [
        'Investmentgesellschaft mit variablem Kapital',
        "Société d'investissement à capital variable",
        'Società di investimento a capitale variabile',
        'Open-ended investment company',
      ],
      'SICAV',
    ],
    [
      '54WI',
      [
        'Investmentgesellschaft mit festem Kapital',
        "Société d'investissement à capital fixe",
        'Società di investimento a capitale fisso',
        'Closed-ended investment company',
      ],
      'SICAF',
    ],
    [
      'TL87',
      [
        'Kommanditgesellschaft für kollektive Kapitalanlagen',
        'Société en commandite de placements collectifs',
        'Società in accomandita per investimenti collettivi di capitale',
        'Investment limited partnership',
      ],
      'KmGK',
    ],
    [
      '7MNN',
      [
        'Institut des öffentlichen Rechts',
        'Institut de droit public',
        'Istituti di diritto pubblico',
        'Public-law institution',
      ],
    ],
    [
      'KJ9Q',
      [
        'Nichtkaufmännische Prokuren',
        'Procurations non commerciales',
        'Procura non commerciale',
        'Non-commercial power of attorney',
      ],
    ],
    [
      'OBFU',
      [
        'Haupt von Gemeinderschaften',
        "Représentants d'indivisions",
        "Rappresentanti d'indivisioni",
        'Head of an undivided family estate',
      ],
    ],
    [
      '5BEZ',
      ['Besondere Rechtsform', 'Forme juridique particulière', 'Natura giuridica particolare', 'Special legal form'],
    ],
    [
      '2XJA',
      [
        'Verwaltung des Bundes',
        'Administration de la Confédération',
        'Amministrazione della Confederazione',
        'Federal administration',
      ],
    ],
    [
      'FFTN',
      ['Verwaltung des Kantons', 'Administration du canton', 'Amministrazione del cantone', 'Cantonal administration'],
    ],
    [
      'YRGM',
      [
        'Verwaltung des Bezirks',
        'Administration du district',
        'Amministrazione del distretto',
        'District administration',
      ],
    ],
    [
      'GP8M',
      ['Verwaltung der Gemeinde', 'Administration communale', 'Amministrazione comunale', 'Municipal administration'],
    ],
    [
      'E0NE',
      [
        'öffentlich-rechtliche Körperschaft (Verwaltung)',
        'Corporation de droit public',
        'Amm. corporazioni, consorzi, patriziati di diritto pubblico',
        'Public-law corporation',
      ],
    ],
    [
      'BF9N',
      ['Unternehmen des Bundes', 'Entreprise publique fédérale', 'Impresa pubblica federale', 'Federal enterprise'],
    ],
    [
      'HX77',
      ['Unternehmen des Kantons', 'Entreprise publique cantonale', 'Impresa pubblica cantonale', 'Cantonal enterprise'],
    ],
    [
      'VPRH',
      [
        'öffentliches Unternehmen des Bezirks',
        'Entreprise publique de district',
        'Impresa pubblica di distretto',
        'District enterprise',
      ],
    ],
    [
      'L5DU',
      [
        'Unternehmen der Gemeinde',
        'Entreprise publique communale',
        'Impresa pubblica comunale',
        'Municipal enterprise',
      ],
    ],
    [
      'M848',
      [
        'öffentlich-rechtliche Körperschaft (Unternehmen)',
        "Entreprise publique d'une corporation",
        'Impresa o ente pubblico di una corporazione',
        'Enterprise of a public-law corporation',
      ],
    ],
    [
      'DP2E',
      [
        'Internationale Organisation',
        'Organisation Internationale',
        'Organizzazioni Internazionali',
        'International organisation',
      ],
    ],
  ],
  retired: [
    [
      'UNA9',
      [
        'Schweizerische Zweigniederlassung im Handelsregister eingetragen',
        'Succursale suisse enregistrée au registre de commerce',
        'Succursale svizzera registrata nel registro di commercio',
        'Registered branch of a Swiss enterprise',
      ],
      'Zweigniederlassung',
    ],
    [
      'JB25',
      [
        'Ausländische Niederlassung im Handelsregister eingetragen',
        "Succursale suisse d'une entreprise domiciliée à l'étranger inscrite au registre de commerce",
        "Succursale di una impresa domiciliata all'estero iscritta al registro di commercio",
        'Registered branch of a foreign enterprise',
      ],
    ],
    [
      '1BL5',
      [
        'Ausländische Niederlassung nicht im Handelsregister eingetragen',
        "Succursale suisse d'une entreprise domiciliée à l'étranger non inscrite au registre de commerce",
        "Succursali svizzere di una impresa domiciliata all'estero non iscritta al registro di commercio",
        'Unregistered branch of a foreign enterprise',
      ],
    ],
    ['R9TC', ['Ausländische Unternehmen', 'Entreprise étrangère', 'Impresa straniera', 'Foreign enterprise']],
    [
      '2WFG',
      [
        'Ausländisches öffentliches Unternehmen',
        'Entreprise publique étrangère',
        'Impresa pubblica estera',
        'Foreign public enterprise',
      ],
    ],
    [
      '1RKS',
      [
        'Ausländische öffentliche Verwaltung',
        'Administration publique étrangère (ex. Ambassade)',
        'Amministrazione pubblica estera (ex. ambasciata)',
        'Foreign public administration',
      ],
    ],
  ],
};
