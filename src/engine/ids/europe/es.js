// Número de identificación fiscal (NIF): the tax number, which after ES is the VAT number. A legal entity's, formerly
// the CIF, starts with a letter for its legal form. A person's starts with a digit, K, L, M, X, Y or Z.
import { digitAt, luhn } from '../checksums.js';
import { defineIdType, masked } from '../define.js';

/** The ELF code is null where the letter spans several forms, or ISO 20275 lists none. */
const legalForms = {
  A: { value: 'Sociedad Anónima', elfCode: '5RDO' },
  B: { value: 'Sociedad de Responsabilidad Limitada', elfCode: 'DP3Q' },
  C: { value: 'Sociedad Colectiva', elfCode: 'S6X7' },
  D: { value: 'Sociedad Comanditaria', elfCode: null },
  E: { value: 'Comunidad de Bienes u otra entidad sin personalidad jurídica', elfCode: null },
  F: { value: 'Sociedad Cooperativa', elfCode: '1QU8' },
  G: { value: 'Asociación o Fundación', elfCode: null },
  H: { value: 'Comunidad de Propietarios', elfCode: null },
  J: { value: 'Sociedad Civil', elfCode: '2W1A' },
  P: { value: 'Corporación Local', elfCode: null },
  Q: { value: 'Organismo Público', elfCode: null },
  R: { value: 'Congregación o Institución Religiosa', elfCode: null },
  S: { value: 'Órgano de la Administración del Estado o de una Comunidad Autónoma', elfCode: null },
  U: { value: 'Unión Temporal de Empresas', elfCode: null },
};
const personal = /^[\dKLMXYZ]/;
function letterFlaw(body) {
  return /^[IOT]/.test(body) ? `no number starts with ${body[0]}` : null;
}
/** The authorities disagree on which forms end in a digit and which in a letter, so either is accepted. */
function passesAsEntity(body) {
  const check = (10 - luhn(`${body.slice(1, 8)}0`)) % 10;
  return digitAt(body, 8) === check || body[8] === 'JABCDEFGHI'[check];
}
function passesAsPerson(body) {
  // X, Y and Z count as 0, 1 and 2. K, L and M count for nothing.
  const first = body.charAt(0);
  const lead = first <= '9' ? Number(first) : Math.max(0, 'XYZ'.indexOf(first));
  return body[8] === 'TRWAGMYFPDXBNJZSQVHLCKE'[(lead * 1e7 + Number(body.slice(1, 8))) % 23];
}
/** N is a foreign entity, W its permanent establishment, and V any other Spanish form. */
function encodes(body) {
  const legalForm = legalForms[body.charAt(0)];
  if (legalForm) return { formationCountry: 'ES', legalForm };
  return body.startsWith('V') ? { formationCountry: 'ES' } : {};
}
const number = { country: 'ES', pattern: /^[A-Z\d]\d{7}[A-Z\d]$/, lengths: [9], encodes };
export const es = [
  defineIdType({
    ...number,
    id: 'es_cif',
    name: 'Spanish tax number of a legal entity (formerly CIF)',
    kind: 'company',
    example: 'A28015865',
    aliases: ['ES'],
    shape: 'a letter, 7 digits and a letter or digit',
    component: (body) =>
      personal.test(body) ? `a number that starts with ${body[0]} is a person's` : letterFlaw(body),
    passes: passesAsEntity,
    display: (body) => masked(body, '#-########'),
  }),
  defineIdType({
    ...number,
    id: 'es_vat',
    name: 'Spanish VAT number',
    kind: 'vat',
    example: 'ESA28015865',
    prefix: 'ES',
    shape: '7 digits with a letter or digit on each side',
    padTo: 9,
    padFrom: 7,
    component: letterFlaw,
    passes: (body) => (personal.test(body) ? passesAsPerson(body) : passesAsEntity(body)),
  }),
];
