import type { FormTable } from '../table.js';

export const SG_FORMS: FormTable = {
  jurisdiction: 'SG',
  languages: ['en'],
  active: [
    ['IWZF', ['Private Company Limited by Shares'], 'Pte Ltd'],
    ['Y8W9', ['Exempt Private Company'], 'EPC', 'Exempt Private Company Limited by Shares', 'Pte Ltd'],
    ['VVOX', ['Public Company Limited by Shares'], 'Ltd', 'Limited'],
    ['HRKG', ['Public Company Limited by Guarantee'], 'CLG', 'Ltd', 'Limited'],
    ['BAMJ', ['Unlimited Private Company']],
    ['R997', ['Unlimited Exempt Private Company']],
    ['QGSA', ['Unlimited Public Company']],
    ['NFDF', ['Sole-Proprietorship'], 'Sole Proprietor'],
    ['0NYS', ['Partnership']],
    ['17FJ', ['Limited Partnership'], 'LP'],
    ['5SGV', ['Limited Liability Partnership'], 'LLP'],
  ],
  retired: [
    ['LWXI', ['Company (Local)'], 'Local Company'],
    ['2PHU', ['Business']],
    ['KEMH', ['Company (Foreign Branch)'], 'Foreign Company Branch'],
  ],
  successors: {
    LWXI: ['IWZF', 'Y8W9', 'VVOX', 'HRKG', 'BAMJ', 'R997', 'QGSA'],
    '2PHU': ['NFDF', '0NYS', '17FJ', '5SGV'],
  },
};
