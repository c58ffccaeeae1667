const INVISIBLE = /[\p{Cf}\p{Default_Ignorable_Code_Point}]/gu;
const DIGIT = /\p{Nd}/u;

// Each letter of the first row is drawn like the Latin one below it.
const GREEK_AND_CYRILLIC = 'ΑΒΕΖΗΙΚΜΝΟΡΤΥΧАВЕКМНОРСТУХІЈЅ';
const LATIN_COUNTERPARTS = 'ABEZHIKMNOPTYXABEKMHOPCTYXIJS';
const LOOK_ALIKE = new RegExp(`[${GREEK_AND_CYRILLIC}]`, 'g');

/** Unicode lays every script's digits out in runs from zero to nine. */
function asciiDigit(digit: string): string {
  const codePoint = digit.codePointAt(0) ?? 0;
  let zero = codePoint;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
  return String((codePoint - zero) % 10);
}

function withPlainCharacters(text: string): string {
  return text
    .replace(INVISIBLE, '')
    .replace(/№|\b[Nn]\.? ?[º°˚]/g, ' # ')
    .replace(/[´¨‘’‚“”„«»‹›]/g, '"')
    .normalize('NFKC')
    .replace(/(?!\d)\p{Nd}/gu, asciiDigit)
    .replace(/[\p{Pd}−⁃─]|(?<=\d)ー/gu, '-')
    .replace(/[⁄∕]/g, '/')
    .replace(/[\p{Cc}·•・∙⋅]/gu, ' ');
}

// "No" is the word for number as often as it is Norway's prefix. Its case, a full stop or a word before it tell which.
const NUMBER_WORD = /\bNo\b|\b(?:NO|no)(?= ?[.:#])|(?<=[A-Za-z]{2}[. -]{1,3})(?:NO|no)(?= )/g;
const NORWEGIAN = /^(?:NO|no):? ?[89](?: ?\d){8}\D*$/;

/** German sites cite the law in the label: `USt-IdNr. gemäß § 27a UStG`. */
const SECTION_OF_LAW = /§ ?\d{1,3} ?[A-Z]?\b/g;

/** Upper case, ASCII digits and separators, single spaces and nothing invisible. `#` stands for the word "number". */
export function clean(raw: string, country: string | null): string {
  const text = (/^[ -~]*$/.test(raw) ? raw : withPlainCharacters(raw))
    .replace(/\s+/g, ' ')
    .replace(/\b(?:vat|tax|reg|org)(?=no\b)/i, '$& ');
  const isPrefix = (at: number): boolean => (country ?? 'NO') === 'NO' && NORWEGIAN.test(text.slice(at));
  return text
    .replace(NUMBER_WORD, (word, at: number) => (isPrefix(at) ? word : '#'))
    .toUpperCase()
    .replace(SECTION_OF_LAW, '§')
    .trim();
}

export function withLatinLetters(text: string): string {
  return text.replace(LOOK_ALIKE, (letter) => LATIN_COUNTERPARTS.charAt(GREEK_AND_CYRILLIC.indexOf(letter)));
}

/** The form in which words are compared: letters only, without accents or look-alikes. */
export function folded(word: string): string {
  if (/^[A-Z]*$/.test(word)) return word;
  return withLatinLetters(word.toUpperCase().normalize('NFD').replace(/\P{L}/gu, '').normalize('NFC'));
}

/** Whether a spreadsheet has rounded the number to something like `9.23609E+08`. */
export function isScientificNotation(text: string): boolean {
  return /(?<![\d.,/-])\d(?:[.,]\d+ ?E ?\+? ?|E\+)\d{1,3}\W*$/.test(text);
}

/** Drops the `.0` of a number that was stored as a decimal. */
export function withoutDecimals(text: string): string {
  return text.replace(/^(\D*\d+)[.,]00?(?=\W*$)/, '$1');
}
