import type { FormTable } from '../table.js';

export const JP_FORMS: FormTable = {
  jurisdiction: 'JP',
  languages: ['ja', 'en'],
  active: [
    ['T417', ['株式会社', 'Joint-stock company'], '株', 'K.K.', 'Kabushiki kaisha'],
    ['7QQ0', ['合同会社', 'Limited liability company'], '同', 'G.K.', 'Godo kaisha'],
    ['DYQK', ['有限会社', 'Private limited company'], '有', 'Y.K.', 'Yugen kaisha'],
    ['IUVI', ['合名会社', 'General partnership company'], '名', 'Gomei kaisha'],
    ['5MVV', ['合資会社', 'Limited partnership company'], '資', 'Goshi kaisha'],
    ['N3JU', ['その他の設立登記法人', 'Other registered corporation']],
    ['MXMH', ['外国会社等', 'Foreign company'], '外'],
    ['R4LR', ['国の機関', 'State body']],
    ['2NRQ', ['地方公共団体', 'Local government']],
  ],
  retired: [['VQLD', ['その他', 'Other']]],
};
