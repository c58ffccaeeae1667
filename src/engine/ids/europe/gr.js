// Αριθμός Φορολογικού Μητρώου (ΑΦΜ): the tax number. As a VAT number its prefix is EL, not the country code.
import { digitAt, weightedSum } from '../checksums.js';
import { defineIdType, digits } from '../define.js';
export const gr = [
  defineIdType({
    id: 'gr_vat',
    name: 'Greek VAT number',
    country: 'GR',
    kind: 'vat',
    example: 'EL094019245',
    prefix: 'EL',
    aliases: ['GR'],
    ...digits(9),
    padTo: 9,
    padFrom: 7,
    passes: (body) => (weightedSum(body, [256, 128, 64, 32, 16, 8, 4, 2]) % 11) % 10 === digitAt(body, 8),
  }),
];
