import type { FormTable } from '../table.js';

/** Federal incorporation. Each province has forms of its own. */
const CA_FORMS: FormTable = {
  jurisdiction: 'CA',
  languages: ['en', 'fr'],
  active: [
    [
      'UDLA',
      ['business corporation', 'société par actions'],
      'Inc.',
      'Ltd.',
      'Corp.',
      'Ltée',
      'Canada Business Corporations Act',
    ],
    [
      'D90J',
      ['corporation without share capital', 'organisation sans capital-actions'],
      'Not-for-profit corporation',
      'Canada Not-for-profit Corporations Act',
    ],
    ['MGE0', ['cooperative', 'coopérative'], 'Co-op', 'Canada Cooperatives Act'],
    ['59T2', ['board of trade', 'chambre de commerce'], 'Boards of Trade Act'],
    ['M4IF', ['pension fund society', 'société de caisse de retraite'], 'Pension Fund Societies Act'],
    ['6TRA', ['corporations enacted by an Act of Parliament', 'corporation constituée par une loi du Parlement']],
  ],
};

const CA_ON_FORMS: FormTable = {
  jurisdiction: 'CA-ON',
  languages: ['en'],
  active: [
    [
      'O90R',
      ['Business corporations (which includes professional corporations)'],
      'Inc.',
      'Ltd.',
      'Corp.',
      'Business corporation',
    ],
    ['456Q', ['business name/sole proprietorship'], 'Sole proprietorship'],
    ['HQKE', ['general partnership']],
    ['1JGX', ['Limited Partnership'], 'LP'],
    ['PCO0', ['Limited Liability Partnership'], 'LLP'],
    ['CMB6', ['Not-For-Profit corporations'], 'Not-for-profit corporation'],
    ['FBQL', ['Co-operative Corporation'], 'Co-op'],
    ['ESVK', ['Credit Union']],
    ['7VKC', ['Condominium Corporation']],
    ['EIDL', ['Insurance Corporations incorporated under Part V of the Corporations Act']],
    ['BOYK', ['Corporations formed by an Act of the Ontario Legislative Assembly']],
  ],
};

export const CA_TABLES: FormTable[] = [CA_FORMS, CA_ON_FORMS];
