import type { FormTable } from '../table.js';

const IT_FORMS: FormTable = {
  jurisdiction: 'IT',
  languages: ['it', 'en'],
  active: [
    ['OV32', ['Società A Responsabilità Limitata', 'Limited liability company'], 'S.r.l.'],
    ['B5TO', ['Società a Responsabilità Limitata con Unico Socio', 'Single-member limited liability company']],
    ['8GU1', ['Società A Responsabilità Limitata Semplificata', 'Simplified limited liability company'], 'S.r.l.s.'],
    ['P418', ['Società Per Azioni', 'Joint-stock company'], 'S.p.A.'],
    ['X32V', ['Società per Azioni con Socio Unico', 'Single-member joint-stock company']],
    ['LHBB', ['Impresa Individuale', 'Sole proprietorship'], 'Ditta individuale'],
    ['2XXH', ['Società Semplice', 'Simple partnership'], 'S.s.'],
    ['T2X1', ['Società In Nome Collettivo', 'General partnership'], 'S.n.c.'],
    ['CGSO', ['Società in Accomandita Semplice', 'Limited partnership'], 'S.a.s.'],
    ['DLS4', ['Società in Accomandita per Azioni', 'Partnership limited by shares'], 'S.a.p.a.'],
    ['ZZOG', ['Società Tra Professionisti', "Professionals' company"], 'STP'],
    ['QRZJ', ['Società Cooperativa', 'Cooperative'], 'Soc. coop.'],
    ['CTNS', ['Società Cooperativa a Responsabilità Limitata', 'Cooperative with limited liability']],
    ['PHMS', ['Cooperativa Sociale', 'Social cooperative']],
    ['HN75', ['Consorzio', 'Consortium']],
    [
      'BL52',
      ['Società Consortile A Responsabilità Limitata', 'Limited liability consortium company'],
      'S.c.a.r.l.',
      'S.c.r.l.',
    ],
    ['LZZD', ['Società Consortile Per Azioni', 'Joint-stock consortium company'], 'S.c.p.a.'],
    ['OQ8C', ['Fondo Pensione', 'Pension fund']],
    ['1TON', ['Associazione', 'Association']],
    ['75WC', ['Fondazione', 'Foundation']],
    ['IMHA', ['Ente Ecclesiastico', 'Church body']],
    ['2HC6', ['pubblica amministrazione', 'Public administration']],
    ['ZG6S', ['Ente Pubblico Economico', 'Public enterprise']],
    ['VUPE', ['Società Europea', 'European company'], 'SE'],
  ],
};

const PT_FORMS: FormTable = {
  jurisdiction: 'PT',
  languages: ['pt', 'en'],
  active: [
    ['USOG', ['Sociedade por Quotas', 'Private limited company'], 'Lda.'],
    ['VF4C', ['Sociedade Unipessoal por Quotas', 'Single-member private limited company'], 'Unipessoal Lda.'],
    ['DFE5', ['Sociedade Anónima', 'Public limited company'], 'S.A.'],
    ['VALH', ['Empresário em Nome Individual', 'Sole trader'], 'ENI'],
    ['N66B', ['Sociedade em Nome Coletivo', 'General partnership']],
    ['OXUC', ['Sociedade em Comandita', 'Limited partnership']],
    ['1HGD', ['Cooperativa', 'Cooperative'], 'CRL'],
    ['YMLD', ['Agrupamento Complementar de Empresas', 'Complementary grouping of enterprises'], 'ACE'],
    ['6L6P', ['Fundo', 'Fund']],
    ['ALPT', ['Associação', 'Association']],
    ['Z0NE', ['Fundação', 'Foundation']],
    ['A8CT', ['Entidade Pública Empresarial', 'State enterprise'], 'E.P.E.'],
    ['P5S3', ['Pessoa Coletiva de Direito Público', 'Public-law body']],
    ['MFHR', ['Sociedade Anónima Europeia', 'European company'], 'SE'],
  ],
  retired: [['XMXM', ['Fundo', 'Fund']]],
  successors: { XMXM: ['6L6P'] },
};

const MT_FORMS: FormTable = {
  jurisdiction: 'MT',
  languages: ['en', 'mt'],
  active: [
    ['V89C', ['Private Limited Liability Company', 'kumpanija privata'], 'Ltd', 'Limited'],
    ['C061', ['Public Limited Liability Company', 'kumpanija pubblika'], 'PLC'],
    ['JOZN', ['Partnership en nom collectif', 'soċjetà f’isem kollettiv']],
    [
      'BVJ0',
      ['Partnership en commandite or limited partnership', 'Soċjetà in akkomandita jew soċjetà limitata'],
      'LP',
      'Limited partnership',
    ],
    ['DJ2D', ['sole trader']],
    ['F5X7', ['cooperative']],
    ['J4S1', ['association']],
    ['3U3Y', ['foundation']],
    ['9QHJ', ['government entity']],
    ['CR7N', ['European Company', 'Societas Europaea'], 'SE'],
  ],
};

export const SOUTHERN_EUROPE_TABLES: FormTable[] = [IT_FORMS, PT_FORMS, MT_FORMS];
