export const NAME_KINDS = ['LEGAL', 'TRADING', 'TRANSLITERATED', 'SHORT', 'OTHER'];
export const ADDRESS_KINDS = ['LEGAL', 'HEADQUARTERS', 'MAILING', 'BILLING', 'RESIDENTIAL', 'OTHER'];
export const REGISTRATION_KINDS = ['IDENTITY', 'TAX', 'ACTIVITY', 'COMPLIANCE', 'FILING', 'TRADE', 'OTHER'];
export const AUTHORITIES = ['GOVERNMENT', 'REGULATOR', 'INDUSTRY_BODY', 'DATA_VENDOR'];
export const REGISTRATION_STATUSES = ['ACTIVE', 'SUSPENDED', 'ENDED', 'UNKNOWN'];
export const STATUS_CODES = ['ACTIVE', 'DORMANT', 'RESTRICTED', 'ENDED', 'UNKNOWN'];
export const EVENT_DOMAINS = ['EXISTENCE', 'REGISTRATION', 'NAME', 'ADDRESS', 'META', 'OTHER'];
export const EVENT_KINDS = [
  'ESTABLISHMENT',
  'CESSATION',
  'STATUS_CHANGE',
  'REGISTRATION_ADDITION',
  'REGISTRATION_END',
  'NAME_CHANGE',
  'LEGAL_FORM_CHANGE',
  'ADDRESS_UPDATE',
  'RECORD_UPDATE',
  'OTHER',
];
export const RELATIONSHIP_KINDS = [
  'DIRECT_PARENT',
  'ULTIMATE_PARENT',
  'SUBSIDIARY',
  'HEAD_OFFICE',
  'BRANCH',
  'VAT_GROUP',
  'SUCCESSOR',
  'PREDECESSOR',
];
export function isClosed({ until, former }) {
  return Boolean(until || former);
}
export function covers({ since, until, former }, day) {
  return (!since || since <= day) && (until ? day < until : !former);
}
