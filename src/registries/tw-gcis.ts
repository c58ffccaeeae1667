// GCIS, the open data of Taiwan's company register. Nearly every reply has status 200, refusals included.
import * as z from 'zod';
import { present, sortedBy, uniqueBy } from '../engine/lists.js';
import type { RegistryRecord } from '../engine/record.js';
import type { Failure } from '../engine/registry.js';
import { HOUR, SECOND } from '../engine/time.js';
import type { Adapter, HttpReply, Visit } from './adapter.js';
import { isHtml, RegistryFailure, unreadable, wrongRecord } from './kit/failure.js';
import { optional, readJson, requiredText } from './kit/read.js';
import { type Company, companySchema, otherHolder, recordOf } from './tw-gcis/record.js';

const API = 'https://data.gcis.nat.gov.tw/od/data/api';
const COMPANIES = '5F64D864-61CB-4D0D-8AD9-492047CC1EA6';
const KINDS = '673F0FC0-B3A7-429F-9041-E9866836B66D';
const NAMES = '6BBA2268-1367-4B42-9CCA-BC17499EBE8C';

/** A search takes exactly one status. These are "established" and "dissolved". */
const SEARCHED_STATUSES = ['01', '04'];

const REFUSALS: [words: RegExp, kind: Failure['kind'], code: string, message: string, pauseMs?: number][] = [
  [/非授權介接之IP/, 'refused', 'IP_NOT_ALLOWED', "The registry wants this server's IP address to be registered."],
  [/最大介接次數|非常態介接次數/, 'throttled', 'DAILY_LIMIT', "The registry's limit of calls a day is used up.", HOUR],
  [/介接服務達上限|最大連線數量/, 'throttled', 'PLATFORM_BUSY', 'The registry is too busy.'],
  [/資料庫維護中/, 'unreachable', 'MAINTENANCE', 'The registry is down for maintenance.'],
  [/參數有誤|API不存在/, 'refused', 'BAD_REQUEST', 'The registry does not know this dataset or filter.'],
];

const kindsSchema = z.array(z.object({ TYPE: requiredText, exist: z.enum(['Y', 'N']) }));

const hitsSchema = z
  .array(optional(companySchema))
  .refine((hits) => hits.length === 0 || hits.some(Boolean), 'no hit can be read');

function readRows<Row>(reply: HttpReply, schema: z.ZodType<Row[]>): Row[] {
  if (reply.status === 200 && reply.body === '' && !isHtml(reply)) return [];
  const refusal = !reply.body.trim().startsWith('[') && REFUSALS.find(([words]) => words.test(reply.body));
  if (!refusal) return readJson(reply, schema);
  const [, ...failure] = refusal;
  throw new RegistryFailure(...failure);
}

function rows<Row>(dataset: string, filter: string, schema: z.ZodType<Row[]>, visit: Visit): Promise<Row[]> {
  const query = { $format: 'json', $filter: filter, $skip: '0', $top: '50' };
  return visit.call({ url: `${API}/${dataset}`, query }, (reply) => readRows(reply, schema));
}

/** Branches and unincorporated businesses are not in the company dataset. Another says whether they hold the number. */
async function nonCompany(number: string, visit: Visit): Promise<RegistryRecord | null> {
  const kinds = await visit.further((later) => rows(KINDS, `NO eq ${number}`, kindsSchema, later));
  const held = kinds?.filter(({ exist }) => exist === 'Y').map(({ TYPE }) => TYPE) ?? [];
  // An empty body is also what a filter gets that the registry no longer understands.
  if (held.includes('公司')) throw unreadable("the registry knows the number as a company's, but gave no record");
  return held[0] ? otherHolder(number, held[0]) : null;
}

/** A space breaks the filter, and nothing can be quoted. Since any part of a name matches, the longest will do. */
function searchTerm(name: string): string | undefined {
  const parts = name.replace(/\s/g, '').match(/[\p{L}\p{N}]+/gu) ?? [];
  const chinese = parts.filter((part) => /\p{Script=Han}/u.test(part));
  return sortedBy(chinese, ({ length }) => -length)[0];
}

async function companiesNamed(term: string, visit: Visit): Promise<Company[]> {
  // The register tells apart the two ways to write the "Tai" of Taiwan, and people do not.
  const spellings = uniqueBy([term, term.replaceAll('臺', '台'), term.replaceAll('台', '臺')]);
  const filters = SEARCHED_STATUSES.flatMap((status) =>
    spellings.map((spelling) => `Company_Name like ${spelling} and Company_Status eq ${status}`),
  );
  const pages = await Promise.all(
    filters.map((filter, index) => {
      const page = (caller: Visit): Promise<(Company | null)[]> => rows(NAMES, filter, hitsSchema, caller);
      return index === 0 ? page(visit) : visit.further(page);
    }),
  );
  const hits = present(pages.flat());
  if (hits.length > 0 || !pages.includes(undefined)) return hits;
  throw new RegistryFailure('unreachable', 'SEARCH_INCOMPLETE', 'Part of the search failed, and the rest had no hits.');
}

export const twGcis: Adapter = {
  id: 'tw-gcis',
  name: "Taiwan's Ministry of Economic Affairs (GCIS)",
  jurisdiction: 'TW',
  licence: 'Open Government Data License 1.0. Contains data from the Ministry of Economic Affairs, Taiwan.',
  rank: 'business-register',
  timeZone: 'Asia/Taipei',
  limits: { rate: { calls: 2, perMs: SECOND }, concurrency: 2, timeoutMs: 10 * SECOND },
  manual: {
    history: 'The dates of founding, suspension and ending. No former names or addresses.',
    checkedAgainst:
      "Recorded replies; refusals only against other clients' mocks, and suspensions against a field list.",
    remarks:
      "A branch's or sole trader's number is confirmed without a name or status, so it may have closed. " +
      'Associations, funds and public bodies are not listed. Search takes traditional Chinese only. ' +
      "The ministry asks users to send it a usage notice with their server's IP address.",
  },
  probe: { type: 'tw_ubn', value: '22099131' },
  serves: { tw_ubn: { role: 'primary', coverage: 'PARTIAL' } },

  async lookUp({ value }, visit) {
    const companies = await rows(COMPANIES, `Business_Accounting_NO eq ${value}`, z.array(companySchema), visit);
    if (companies.length === 0) return { record: await nonCompany(value, visit) };
    const company = companies.find((row) => row.Business_Accounting_NO === value);
    if (!company) throw wrongRecord();
    return { record: recordOf(company, visit.today) };
  },

  async search(name, visit) {
    const term = searchTerm(name);
    const hits = uniqueBy(term ? await companiesNamed(term, visit) : [], (hit) => hit.Business_Accounting_NO);
    // Hits come unranked. Each holds the term, so the shortest names are the closest.
    const closest = sortedBy(hits, (hit) => hit.Company_Name.length).slice(0, 20);
    return closest.map((hit) => recordOf(hit, visit.today));
  },
};
