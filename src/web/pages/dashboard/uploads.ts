// From a file to a batch. The file's cells are kept with it, so that the results can be put beside them.
import { breather } from '../../../engine/breather.js';
import { badInput } from '../../../engine/errors.js';
import { chunks } from '../../../engine/lists.js';
import type { VerifyRequest } from '../../../engine/request.js';
import { createBatch, MAX_BATCH_ITEMS } from '../../../jobs/batches/batches.js';
import type { Session } from '../../../resolvers/session.js';
import type { Db } from '../../../store/database.js';
import { storable } from '../../../store/evidence.js';
import type { BatchRow } from '../../../store/job-tables.js';
import { openSheet, type Sheet, type SheetOptions } from '../../sheets/sheet.js';
import { figure } from '../parts/format.js';

export const MAX_UPLOAD_BYTES = 10 * 1024 * 1024;
/** A workbook is compressed, so its size says little about what would be stored. */
const MAX_CHARACTERS = 3 * MAX_UPLOAD_BYTES;
const ROWS_AT_ONCE = 500;

export interface KeptSheet extends Pick<Sheet, 'header' | 'rows' | 'delimiter' | 'hasNames'> {
  /** By row: its place in the batch, and the company's name that it gives. */
  items: [position: number, name: string][];
}

function checkFit({ rows }: Sheet): void {
  const characters = rows.reduce((all, row) => row.reduce((sum, cell) => sum + (cell?.length ?? 0) + 1, all), 0);
  if (rows.length > MAX_BATCH_ITEMS)
    throw badInput(
      `The file has ${figure(rows.length)} rows. A batch takes at most ${figure(MAX_BATCH_ITEMS)}.`,
      'file',
    );
  if (characters > MAX_CHARACTERS)
    throw badInput('The file holds too much text. Remove the columns that you do not need.', 'file');
}

/** Rows that ask the same share one check. */
export async function batchFromFile(
  { services, principal }: Session,
  file: File,
  options: SheetOptions,
): Promise<BatchRow> {
  const sheet = await openSheet(Buffer.from(await file.arrayBuffer()), options);
  checkFit(sheet);
  const { header, rows, delimiter, hasNames } = sheet;
  const kept: KeptSheet = { header, rows, delimiter, hasNames, items: [] };
  const requests: VerifyRequest[] = [];
  const positions = new Map<string, number>();
  for (const some of chunks(rows, ROWS_AT_ONCE)) {
    for (const row of some) {
      const position = positions.get(sheet.keyOf(row)) ?? requests.push(sheet.requestOf(row)) - 1;
      positions.set(sheet.keyOf(row), position);
      kept.items.push([position, sheet.nameOf(row)]);
    }
    await breather();
  }
  const repeats = rows.length > requests.length ? ['Rows with the same ID share one check.'] : [];
  const notes = storable([...sheet.notes.map(({ message }) => message), ...repeats].join(' '));
  const upload = { name: storable(file.name.slice(0, 100)), notes, sheet: JSON.stringify(kept) };
  return createBatch(services, principal, requests, null, (trx, batch) =>
    trx
      .insertInto('uploads')
      .values({ batch, ...upload })
      .execute(),
  );
}

/** By batch. One that was ordered through the API has none. */
export async function uploadsOf(
  db: Db,
  batches: readonly BatchRow[],
): Promise<Map<string, { name: string; notes: string }>> {
  const ids = batches.map(({ id }) => id);
  const rows =
    ids.length === 0
      ? []
      : await db.selectFrom('uploads').select(['batch', 'name', 'notes']).where('batch', 'in', ids).execute();
  return new Map(rows.map((row) => [row.batch, row]));
}
