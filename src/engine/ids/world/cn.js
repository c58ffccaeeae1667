// 统一社会信用代码 (Unified Social Credit Code): the registering authority and kind of body, a six-digit region, the
// nine-character organisation code and a check character.
import { defineIdType } from '../define.js';

const alphabet = '0123456789ABCDEFGHJKLMNPQRTUWXY';
/** The weights are the powers of 3, and the check character brings the total to a multiple of 31. */
function passes(body) {
  const values = Array.from(body, (character) => alphabet.indexOf(character));
  return values.reduce((sum, value, i) => sum + value * (i < 17 ? 3 ** i : 1), 0) % 31 === 0;
}
export const cn = [
  defineIdType({
    id: 'cn_uscc',
    name: 'Chinese Unified Social Credit Code',
    country: 'CN',
    kind: 'company',
    example: '91110000600037341L',
    pattern: /^[\dANY]\d{7}[\dA-HJ-NP-RTUWXY]{10}$/,
    lengths: [18],
    shape: '18 digits and letters, without I, O, S, V or Z',
    passes,
  }),
];
