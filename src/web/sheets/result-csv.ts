// The results as a CSV file that Excel opens correctly, and in which nothing can run.
import { stringify } from 'csv-stringify/sync';
import type { Row } from './grid.js';
import { RESULT_HEADER } from './results.js';
import type { Sheet } from './sheet.js';

export interface RowResult {
  /** From `resultCells`. */
  cells: Row;
  /** From `nameMatch`. */
  nameMatch: string;
}

const ROWS_AT_ONCE = 500;
const MATCH_COLUMN = RESULT_HEADER.indexOf('registered_name') + 1;

const FORMULA_START = /^(?:[\t\r]|[\s\p{Cc}\p{Cf}]*[=+@＝＋＠－-])/u;
const NEGATIVE_OR_DASH = /^ *-(?:\d[\d.,'\u00A0\u202F ]*)?$/;
// An Excel that expects the other delimiter cuts the line at places inside a cell, and takes no notice of its quotes.
const INNER_FORMULA = /[,;\t\r\n](?="*=)/g;
const INNER_CALL = /[,;\t\r\n](?="*[=+@-])/g;

/** An apostrophe goes in front of whatever a spreadsheet could take for a formula. */
export function inert(text: string): string {
  const cell = text.replaceAll('\0', '\uFFFD');
  if (!/[=+@＝＋＠－\t\r-]/.test(cell) || NEGATIVE_OR_DASH.test(cell)) return cell;
  const guarded = cell.replace(/[(|!]/.test(cell) ? INNER_CALL : INNER_FORMULA, "$&'");
  return FORMULA_START.test(cell) ? `'${guarded}` : guarded;
}

/** The file in pieces: each row with its own cells, and then what `resultOf` gives for its place in `sheet.rows`. */
export function* resultCsv(
  sheet: Pick<Sheet, 'header' | 'rows' | 'delimiter' | 'hasNames'>,
  resultOf: (index: number) => RowResult,
): Generator<string> {
  const { header, rows, delimiter, hasNames } = sheet;
  const line = (own: Row, { cells, nameMatch }: RowResult): string[] =>
    [...header.map((_, at) => own[at] ?? ''), ...(hasNames ? cells.toSpliced(MATCH_COLUMN, 0, nameMatch) : cells)].map(
      inert,
    );
  const format = { delimiter, record_delimiter: '\r\n', quoted_match: /[\r\n\t]/ };

  yield stringify([line(header, { cells: RESULT_HEADER, nameMatch: 'name_match' })], { ...format, bom: true });
  for (let from = 0; from < rows.length; from += ROWS_AT_ONCE) {
    const some = rows.slice(from, from + ROWS_AT_ONCE);
    yield stringify(
      some.map((row, at) => line(row, resultOf(from + at))),
      format,
    );
  }
}
