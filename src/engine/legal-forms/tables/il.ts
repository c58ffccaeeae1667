import type { FormTable } from '../table.js';

export const IL_FORMS: FormTable = {
  jurisdiction: 'IL',
  languages: ['he', 'en'],
  active: [
    ['PDQC', ['חברה פרטית בע"מ', 'Private limited company']],
    ['328X', ['חברה ציבורית בע"מ', 'Public limited company']],
    ['QZP3', ['חברה פרטית בלתי מוגבלת', 'Private unlimited company']],
    ['3YIH', ['שותפות', 'Partnership']],
    ['BY2Z', ['אגודה שיתופית', 'Cooperative society']],
    ['5Q1W', ['עוסק מורשה', 'Trader registered for VAT']],
    ['THVZ', ['עוסק פטור', 'Trader exempt from VAT']],
  ],
};
