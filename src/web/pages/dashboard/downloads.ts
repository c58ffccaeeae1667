// A batch's results as CSV, with a row for each item or uploaded row, whether or not it has a result.
import { breather } from '../../../engine/breather.js';
import { chunks, groupBy } from '../../../engine/lists.js';
import type { Verification } from '../../../engine/verification.js';
import type { Db } from '../../../store/database.js';
import { findVerifications } from '../../../store/evidence.js';
import type { BatchRow } from '../../../store/job-tables.js';
import type { Row } from '../../sheets/grid.js';
import { type RowResult, resultCsv } from '../../sheets/result-csv.js';
import { nameMatch, RESULT_HEADER, resultCells } from '../../sheets/results.js';
import type { KeptSheet } from './uploads.js';

const CHECKS_AT_ONCE = 500;

const NO_RESULT: RowResult = {
  cells: RESULT_HEADER.map((title) =>
    title === 'message' ? 'Not checked: the batch was cancelled, or the check has been pruned.' : '',
  ),
  nameMatch: '',
};

async function* checksOf(db: Db, batch: BatchRow): AsyncGenerator<[position: number, check: Verification]> {
  const results = await db
    .selectFrom('batch_results')
    .selectAll()
    .where('batch', '=', batch.id)
    .orderBy('position')
    .execute();
  for (const some of chunks(results, CHECKS_AT_ONCE)) {
    const checks = await findVerifications(
      db,
      batch,
      some.map(({ verification }) => verification),
    );
    for (const [i, { position }] of some.entries()) if (checks[i]) yield [position, checks[i]];
    await breather();
  }
}

/** An item's input is known only from its check, so a row without one is blank and just keeps the others in place. */
async function resultsOfItems(db: Db, batch: BatchRow): Promise<Iterable<string>> {
  const rows = Array<Row>(batch.total).fill([]);
  const results: RowResult[] = [];
  for await (const [position, check] of checksOf(db, batch)) {
    rows[position] = [check.report.input.raw, check.reference ?? ''];
    results[position] = { cells: resultCells(check), nameMatch: '' };
  }
  const layout = { header: ['input', 'reference'], rows, delimiter: ',', hasNames: false } as const;
  return resultCsv(layout, (row) => results[row] ?? NO_RESULT);
}

async function resultsOfSheet(db: Db, batch: BatchRow, sheet: KeptSheet): Promise<Iterable<string>> {
  const rowsAt = groupBy([...sheet.items.entries()], ([, [position]]) => position);
  const results: RowResult[] = [];
  for await (const [position, check] of checksOf(db, batch)) {
    const cells = resultCells(check);
    for (const [row, [, name]] of rowsAt.get(position) ?? [])
      results[row] = { cells, nameMatch: nameMatch(check, name) };
  }
  return resultCsv(sheet, (row) => results[row] ?? NO_RESULT);
}

/** The file, in pieces. */
export async function resultFile(db: Db, batch: BatchRow): Promise<Iterable<string>> {
  const upload = await db.selectFrom('uploads').select('sheet').where('batch', '=', batch.id).executeTakeFirst();
  return upload ? resultsOfSheet(db, batch, JSON.parse(upload.sheet) as KeptSheet) : resultsOfItems(db, batch);
}
