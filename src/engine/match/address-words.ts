import { fold, synonyms, wordSet, wordsOf } from './text.js';

// Kinds of street that end its name. `st` also stands for `Saint`, so the two are one word here.
const CLOSING = `st street str strasse straat saint sankt strada, rd road, ave avenue av avenida avda avinguda, ln lane,
  blvd boulevard bd bld bvd bulevardul bul, dr drive doktor, sq square, way, ct court, cres crescent, close, terrace,
  hwy highway, pkwy parkway, pl place platz plac plass plads plein plaza`;
const OTHER_KINDS = `rue r rua, ul ulica ulice ulitsa ул улица, allee alle al aleja aleje alea, via, viale, piazza pza,
  piazzale, corso, calle cl, paseo, route rte, chemin, quai, impasse, weg, gasse, laan, gate gata gatan gade gt,
  vei veien vej veg vegen vagen, katu, tie, tee, iela, gatve, utca u, ut, korut krt, cesta, trida tr,
  namesti nam namestie, λεωφοροσ λεωφ leoforos leof`;
const OTHERS = `box postbox pobox postboks postbus postfach boks pb bp postilokero apartado, north nth, south sth,
  upper upr, lower lwr, mount mt, building bldg gebaude batiment, block blk bloc, centre center, floor fl flr etage etasje etg og stock piso pietro level,
  suite ste unit flat apt apartment room office lok lokal, wien vienna, munchen munich, koln cologne, roma rome,
  milano milan, torino turin, napoli naples, praha prague prag, warszawa warsaw, lisboa lisbon, kobenhavn copenhagen,
  bruxelles brussel brussels, antwerpen antwerp anvers, geneve geneva genf, goteborg gothenburg, helsinki helsingfors,
  bucuresti bucharest, nurnberg nuremberg, luxembourg luxemburg, athina athens`;

/** `ü`, `ue` and `u` are one. In a name that would confuse words; in an address the other parts tell them apart. */
function plain(text: string): string {
  return fold(text).replace(/([aou])e+|(a)a+/g, '$1$2');
}

const USUAL = synonyms(plain(`${CLOSING}, ${OTHER_KINDS}, ${OTHERS}`));
const GLUED_KIND = new RegExp(
  plain(
    '^(.{3,}?)(strasse|straat|str|platz|plein|weg|gasse|allee|laan|gatan|gata|gate|gade|gt|veien|vegen|vei|vej|vagen)$',
  ),
);
const FILLERS = wordSet('the of and de del della di du des la le da do dos das am an der im no nr nro num numero po');

export const CLOSING_KINDS = new Set(synonyms(plain(CLOSING)).values());
export const STREET_KINDS = new Set([...CLOSING_KINDS, ...synonyms(plain(OTHER_KINDS)).values()]);
export const BUILDINGS = wordSet('house building centre cottage tower hall farm lodge haus');
export const UNITS = wordSet('floor suite');
export const BLOCKS = wordSet('building block sector');
export const ESTATES = wordSet('park estate campus');
export const DIRECTIONS = wordSet('north south east west upper lower n s e w ne nw se sw');

/** Folded words, each in its usual spelling. A house number keeps its letter and parts: `12a`, `778/3`. */
export function addressWords(text: string): string[] {
  const pieces = plain(text)
    .replace(/\bp\.? ?o\.? ?box/g, 'box')
    .replace(/\bn[.°]? ?(?=\d)/g, '')
    .replace(/(?<=\d)(st|nd|rd|th|er|eme)\b/g, '')
    .replace(/(?<=\d) ?([-/]) ?(?=\d)/g, '$1')
    .replace(/(?<=\d)[ -]?(bis|ter)\b|(?<=\d)[ -]([a-h])(?= *$| \d)/g, '$1$2')
    .split(/(\d+(?:bis|ter|[a-z])?(?:[-/]\d+[a-z]?)*(?!\p{L}))/u);
  return pieces
    .flatMap((piece, at) =>
      at % 2 === 1
        ? [piece.replace(/(?<!\d)0+(?=\d)/g, '')]
        : wordsOf(piece).flatMap((word) => GLUED_KIND.exec(word)?.slice(1) ?? word),
    )
    .map((word) => USUAL.get(word) ?? word);
}

export function isFiller(word: string): boolean {
  return FILLERS.has(word);
}
