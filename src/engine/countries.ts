// ISO 3166-1 alpha-2, and XK, which registers use for Kosovo.
const CODES = new Set(
  `AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ BR BS BT BV BW BY BZ
  CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ EC EE EG EH ER ES ET FI FJ FK FM FO FR
  GA GB GD GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM HN HR HT HU ID IE IL IM IN IO IQ IR IS IT JE JM JO JP
  KE KG KH KI KM KN KP KR KW KY KZ LA LB LC LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK ML MM MN MO MP MQ MR MS MT
  MU MV MW MX MY MZ NA NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT PW PY QA RE RO RS RU RW
  SA SB SC SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG TH TJ TK TL TM TN TO TR TT TV TW TZ
  UA UG UM US UY UZ VA VC VE VG VI VN VU WF WS XK YE YT ZA ZM ZW`.split(/\s+/),
);

const OTHER_CODES = new Map([
  ['EL', 'GR'],
  ['UK', 'GB'],
]);

// Where two languages give one name to different countries, the earlier language wins.
const LANGUAGES = `en de fr es it nl pt pl nb nn sv da fi is et lv lt cs sk sl hr hu ro bg el mt ga
  ca cy lb sq bs sr mk uk ru tr`.split(/\s+/);

const OTHER_NAMES: Record<string, string> = {
  AE: 'UAE',
  CD: 'Democratic Republic of the Congo, DR Congo',
  CG: 'Republic of the Congo',
  CI: 'Ivory Coast',
  CN: "People's Republic of China, PRC",
  CV: 'Cabo Verde',
  CZ: 'Czech Republic, Česká republika, Tschechische Republik, République tchèque',
  DE: 'Bundesrepublik Deutschland, Federal Republic of Germany',
  GB: `England, Scotland, Wales, Cymru, Northern Ireland, England and Wales, England/Wales, Great Britain, Britain,
    Großbritannien, Grande-Bretagne, United Kingdom of Great Britain and Northern Ireland`,
  GR: 'Hellas, Hellenic Republic',
  IE: 'Republic of Ireland',
  KR: 'Republic of Korea, Korea Republic of',
  LU: 'Grand Duchy of Luxembourg, Grand-Duché de Luxembourg',
  MD: 'Republic of Moldova',
  MK: 'Macedonia',
  MM: 'Myanmar, Burma',
  MO: 'Macau',
  NL: 'Holland',
  RU: 'Russian Federation',
  SK: 'Slovak Republic, Slovenská republika',
  SZ: 'Swaziland',
  TR: 'Turkey, Türkiye',
  US: 'USA, United States of America',
  VA: 'Holy See',
  VG: 'BVI, Virgin Islands British',
};

/** The ISO code that `text` is, in any case. The EU's `EL` and the common `UK` count as `GR` and `GB`. */
export function countryCode(text: string): string | null {
  const code = text.trim().toUpperCase();
  return CODES.has(code) ? code : (OTHER_CODES.get(code) ?? null);
}

function nameKey(name: string): string {
  return name
    .normalize('NFKD')
    .toUpperCase()
    .replace(/^\s*THE\s|\(THE\)/g, '')
    .replace(/\bSAINT\b/g, 'ST')
    .replaceAll('&', 'AND')
    .replace(/\P{L}/gu, '');
}

const codesByName = new Map<string, string>();
const unreadLanguages = [...LANGUAGES];

function learn(name: string | undefined, code: string): void {
  const key = nameKey(name ?? '');
  if (key && !codesByName.has(key)) codesByName.set(key, code);
}

function learnLanguage(language: string): void {
  for (const style of ['long', 'short'] as const) {
    const names = new Intl.DisplayNames(language, { type: 'region', style, fallback: 'none' });
    for (const code of CODES) learn(names.of(code), code);
  }
}

/** The ISO code of a country named in English or another European language, whatever the case and accents. */
export function countryNamed(name: string): string | null {
  const key = nameKey(name);
  if (!key) return null;
  if (codesByName.size === 0) {
    for (const [code, names] of Object.entries(OTHER_NAMES)) for (const other of names.split(',')) learn(other, code);
  }
  // A language takes milliseconds to load, so each is loaded only when the ones before it fail.
  while (!codesByName.has(key)) {
    const language = unreadLanguages.shift();
    if (!language) return null;
    learnLanguage(language);
  }
  return codesByName.get(key) ?? null;
}
