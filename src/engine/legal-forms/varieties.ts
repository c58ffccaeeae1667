/**
 * From a general form to the forms that are kinds of it. The ELF list keeps them side by side, and one registry may name
 * the kind where another names the form.
 */
export const VARIETIES: Readonly<Record<string, readonly string[]>> = {
  // Bulgaria: limited liability and joint-stock companies
  VJ3G: ['WVIN'],
  WTK4: ['EJ06', 'PW3Y'],
  // Germany: GmbH
  '2HBR': ['SCE1', '63KS'],
  // Spain: S.L., S.A., the three partnerships, and cooperatives
  DP3Q: ['R6UT', 'JB2M', '1G29'],
  '5RDO': ['AJ9U', 'R2L8'],
  S6X7: ['1ZHJ'],
  TDD5: ['VFIU'],
  GJL1: ['GJTL'],
  '1QU8': ['B0V5'],
  // Finland: Oy and Oyj
  DKUW: ['V0TJ', '8WJ7', 'DAFV'],
  K6VE: ['KHI5'],
  // France: SA, SA with a board of directors, SARL and SAS
  QVPB: ['K65D', '5VCF', '1NF1', '8VWR', '4RT7', '8II5'],
  K65D: ['1NF1', '8VWR', '4RT7'],
  V9QP: ['JR7T', 'J9OZ', '6DYI', '4DZU'],
  '6CHY': ['3FCU', 'S82R'],
  // Italy: S.r.l. and S.p.A.
  OV32: ['B5TO', '8GU1', 'BL52'],
  P418: ['X32V', 'LZZD'],
  // Luxembourg: S.à r.l.
  DVXS: ['EUT4'],
  // Portugal: Lda
  USOG: ['VF4C'],
  // Singapore: private companies, limited and unlimited
  IWZF: ['Y8W9'],
  BAMJ: ['R997'],
  // Sweden: AB
  XJHM: ['BYQJ', 'OJ9I'],
  // United Kingdom: a community interest company is also one of these
  H0PO: ['17R0'],
  '4GJI': ['17R0'],
  ID30: ['4HTX'],
};
