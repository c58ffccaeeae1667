import type { FormTable } from '../table.js';

/** Federal charters. Companies are formed under the law of a state. */
export const US_FORMS: FormTable = {
  jurisdiction: 'US',
  languages: ['en'],
  active: [
    ['62VJ', ['National Bank'], 'N.A.'],
    ['QZDU', ['National Trust Bank']],
    ['380O', ['Federal Savings Association'], 'FSA'],
    ['14OD', ['credit union']],
    ['3MM4', ['Edge Act Corporation']],
    ['3KNT', ['Federal Government Entity']],
  ],
};
