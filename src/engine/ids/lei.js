// Legal Entity Identifier (ISO 17442): four characters for the issuer, fourteen for the entity and two check digits.
import { remainder } from './checksums.js';
import { defineIdType } from './define.js';
export const lei = defineIdType({
  id: 'ww_lei',
  name: 'Legal Entity Identifier',
  country: 'WW',
  kind: 'lei',
  example: '549300M3SJFSFVXG6X69',
  pattern: /^[A-Z\d]{18}\d{2}$/,
  lengths: [20],
  shape: '18 letters or digits, then 2 digits',
  passes: (body) => remainder(body, 97) === 1,
});
