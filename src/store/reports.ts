// A report is stored as a blob that names its entity and its raw replies, which are blobs of their own.
import type { MergedEntity } from '../engine/entity/merged.js';
import type { Environment, Findings, Report, Source } from '../engine/verification.js';
import { type Blob, jsonBlob, type ReplyRef, readBlobs, repliesFrom, replyBlobs, replyRefs } from './blobs.js';
import type { Db } from './database.js';

type StoredSource = Omit<Source, 'raw'> & { raw: ReplyRef[] };

interface StoredReport extends Omit<Report, 'findings'> {
  findings: Omit<Findings, 'sources' | 'earlierSources' | 'entity'> & {
    sources: StoredSource[];
    earlierSources: StoredSource[];
    entity: string | null;
  };
}

/** A reply that could not be read is a copy of the record all the same, if it is about that record and no other. */
function holdsRecord({ erasable, observedAt, subject, raw }: Source): boolean {
  const key = subject.slice(subject.indexOf(':') + 1);
  return erasable || (observedAt === null && raw.every(({ body }) => body === '' || body.includes(key)));
}

const packed = new WeakMap<Report, { owner: string; blobs: [Blob, ...Blob[]] }>();

/** The report's own blob comes first. Checks that share a report are hashed once. */
export function reportBlobs(report: Report, account: string, environment: Environment): [Blob, ...Blob[]] {
  const owner = `${environment} ${account}`;
  const known = packed.get(report);
  if (known?.owner === owner) return known.blobs;
  const blobs = pack(report, account, environment);
  packed.set(report, { owner, blobs });
  return blobs;
}

function pack(report: Report, account: string, environment: Environment): [Blob, ...Blob[]] {
  const { sources, earlierSources, entity } = report.findings;
  const all = [...sources, ...earlierSources];
  const subjectsOf = (some: Source[]): string[] =>
    some.filter(holdsRecord).map(({ subject }) => `${environment}/${subject}`);
  const witnesses = all.filter(({ key }) => entity?.witnesses.some((witness) => witness.key === key));
  const entityBlob = entity && jsonBlob('entity', entity, null, subjectsOf(witnesses));
  const stored = (source: Source): StoredSource => ({ ...source, raw: replyRefs(source.raw) });
  const findings = {
    ...report.findings,
    sources: sources.map(stored),
    earlierSources: earlierSources.map(stored),
    entity: entityBlob?.hash ?? null,
  };
  return [
    jsonBlob('report', { ...report, findings } satisfies StoredReport, account),
    ...(entityBlob ? [entityBlob] : []),
    ...all.flatMap((source) =>
      replyBlobs(source.raw, source.consultationNumber ? account : null, subjectsOf([source])),
    ),
  ];
}

/** By hash. It takes two rounds of queries, however many reports there are. */
export async function readReports(db: Db, hashes: readonly string[]): Promise<Map<string, Report>> {
  const stored = (await readBlobs(db, hashes)) as Map<string, StoredReport>;
  const parts = await readBlobs(
    db,
    [...stored.values()].flatMap(({ findings: { entity, sources, earlierSources } }) => [
      ...(entity ? [entity] : []),
      ...[...sources, ...earlierSources].flatMap(({ raw }) => raw.map(({ sha256 }) => sha256)),
    ]),
  );
  const whole = (source: StoredSource): Source => ({ ...source, raw: repliesFrom(source.raw, parts) });
  function reportOf({ findings, ...rest }: StoredReport): Report {
    const entity = findings.entity === null ? null : (parts.get(findings.entity) as MergedEntity | undefined);
    if (entity === undefined) throw new Error(`The stored entity ${findings.entity} is missing`);
    return {
      ...rest,
      findings: {
        ...findings,
        entity,
        sources: findings.sources.map(whole),
        earlierSources: findings.earlierSources.map(whole),
      },
    };
  }
  return new Map(Array.from(stored, ([hash, report]) => [hash, reportOf(report)]));
}
