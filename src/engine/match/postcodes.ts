const SHAPES = [
  /[a-z]{1,2}\d[a-z\d]? ?\d[a-z]{2}/, // GB
  /[a-z]\d[a-z] ?\d[a-z]\d/, // CA
  /[a-z]\d[\dw] ?[a-z][a-z\d]{3}(?<=\d.{0,2})/, // IE
  /\d{5}-\d{3,4}|\d{4}-\d{3}|\d{3}-\d{4}|\d{2}-\d{3}|\d{3} \d{2}/,
  /\d{4,8}/,
];
const DUTCH = /\d{4} ?[a-z]{2}/;

function pattern(shapes: RegExp[]): RegExp {
  const any = shapes.map(({ source }) => source).join('|');
  return new RegExp(
    String.raw`(?<![\p{L}\d/-]|(?:box|boks|fach|bus|bp|cs|suite) )(?:[a-z]{1,2}-)?(?:${any})(?![\p{L}\d/])`,
    'gu',
  );
}

const ANYWHERE = pattern(SHAPES);
const IN_THE_NETHERLANDS = pattern([DUTCH, ...SHAPES]);

/** `L-1855` as `1855`, and a ZIP+4 as its ZIP code. Takes folded text. */
export function postcodeKey(postcode: string): string {
  return postcode
    .trim()
    .replace(/^[a-z]{1,2}[- ]?(?=\d{3} ?\d)/, '')
    .replace(/^(\d{5})-?\d{4}$/, '$1')
    .replace(/[^a-z\d]/g, '')
    .replace(/^0+/, '');
}

/** The parts of a folded text that have the shape of a postcode. */
export function postcodesIn(text: string, country: string | null | undefined): RegExpExecArray[] {
  return [...text.matchAll(country === 'NL' ? IN_THE_NETHERLANDS : ANYWHERE)];
}
