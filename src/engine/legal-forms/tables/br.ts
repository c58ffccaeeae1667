import type { FormTable } from '../table.js';

export const BR_FORMS: FormTable = {
  jurisdiction: 'BR',
  languages: ['pt', 'en'],
  active: [
    ['QHW1', ['Sociedade Limitada', 'Limited liability company'], 'Ltda.', 'Sociedade Empresária Limitada'],
    ['AL8W', ['Sociedade Limitada Unipessoal', 'Single-member limited company'], 'SLU'],
    [
      'X0SD',
      ['Sociedade Anônima', 'Joint-stock company'],
      'S.A.',
      'Companhia',
      'Sociedade Anônima Aberta',
      'Sociedade Anônima Fechada',
    ],
    ['8GEA', ['Sociedade Simples', 'Non-commercial partnership'], 'S/S', 'Sociedade Simples Pura'],
    ['529B', ['Sociedade em Nome Coletivo', 'General partnership'], 'S.N.C.', 'Sociedade Empresária em Nome Coletivo'],
    [
      'WBEC',
      ['Sociedade em Comandita Simples', 'Limited partnership'],
      'S.C.S.',
      'Sociedade Empresária em Comandita Simples',
    ],
    [
      'X2ZT',
      ['Sociedade em Comandita por Ações', 'Partnership limited by shares'],
      'C/A',
      'Sociedade Empresária em Comandita por Ações',
    ],
    ['XQRI', ['Sociedade em Conta de Participação', 'Silent partnership'], 'S.C.P.'],
    ['PC5A', ['Sociedade Cooperativa', 'Cooperative'], 'Cooperativa'],
    ['J7G9', ['Associação', 'Association'], 'Associação Privada'],
    ['I4T1', ['Fundação', 'Foundation'], 'Fundação Privada'],
    ['9BIS', ['Organização Religiosa', 'Religious organisation']],
    ['ANHM', ['Partido Político', 'Political party']],
    ['4LKN', ['Empresa Pública', 'State-owned enterprise'], 'EP'],
  ],
  retired: [
    ['OB5J', ['Empresa Individual de Responsabilidade Limitada', 'Individual limited liability enterprise'], 'EIRELI'],
  ],
  successors: { OB5J: ['AL8W'] },
};
