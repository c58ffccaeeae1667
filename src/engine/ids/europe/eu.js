// One Stop Shop numbers, for traders outside the Union: EU for services, IM for imported goods. The next three digits
// are the ISO 3166 code of the member state where the trader registered. The check digit's rule is not published.
import { defineIdType } from '../define.js';

/** The 27 member states, and 900 for Northern Ireland. */
const memberStates = new Set([
  40, 56, 100, 191, 196, 203, 208, 233, 246, 250, 276, 300, 348, 372, 380, 428, 440, 442, 470, 528, 616, 620, 642, 703,
  705, 724, 752, 900,
]);
export const eu = [
  defineIdType({
    id: 'eu_oss',
    name: 'EU One Stop Shop number (non-Union OSS and IOSS)',
    country: 'EU',
    kind: 'vat',
    example: 'EU372022452',
    pattern: /^(?:EU\d{9}|IM\d{10})$/,
    lengths: [11, 12],
    shape: 'EU and 9 digits, or IM and 10 digits',
    wrongLength: /^(?:EU|IM)\d*$/,
    component: (body) =>
      memberStates.has(Number(body.slice(2, 5))) ? null : `${body.slice(2, 5)} is not the code of a member state`,
  }),
];
