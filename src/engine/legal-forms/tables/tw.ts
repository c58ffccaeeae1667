import type { FormTable } from '../table.js';

export const TW_FORMS: FormTable = {
  jurisdiction: 'TW',
  languages: ['zh', 'en'],
  active: [
    ['TD8P', ['股份有限公司', 'Company limited by shares']],
    ['Y45C', ['有限公司', 'Limited company']],
    ['KHQ2', ['無限公司', 'Unlimited company']],
    ['14U1', ['兩合公司', 'Company with limited and unlimited members']],
    ['IUOP', ['商號', 'Business firm']],
    ['K9SK', ['合夥', 'Partnership']],
    ['ALDM', ['合作社', 'Cooperative']],
    ['F5VB', ['財團法人', 'Foundation']],
    ['346N', ['公益社團法人', 'Public-interest association']],
    ['6LI8', ['營利社團法人', 'For-profit association']],
  ],
};
