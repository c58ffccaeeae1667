import { nameWords } from './forms.js';

/** What the law or a register adds to the name of a company that is being wound up, as folded words. */
const NOTE = new RegExp(
  ` (?:${[
    'in (?:liquidation|liq|administration|receivership|liquidazione|liquidatie|vereffening|lichidare|insolventa)',
    'en (?:liquidation|liquidacion)',
    'em (?:liquidacao|recuperacao judicial)',
    'w (?:likwidacji|upadlosci|restrukturyzacji)',
    'v (?:likvidaci|likvidacii|likvidaciji|konkurze|stecaju)',
    'u (?:likvidaciji|stecaju)',
    'under (?:avvikling|konkurs|(?:frivillig )?likvidation|tvangsoplosning)',
    'i (?:likvidation|konkurs)',
    'konkursbo|likvideerimisel|pankrotis',
    '(?<=(?:gmbh|ag|kg) )i ?l',
  ].join('|')})$`,
);

/** `X Ltd` for `X Ltd (in liquidation)`. Null for a name without such a note. */
export function withoutWindingUp(name: string): string | null {
  const words = nameWords(name).join(' ');
  return NOTE.test(words) ? words.replace(NOTE, '') : null;
}
