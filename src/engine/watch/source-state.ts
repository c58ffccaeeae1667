import { presentationOf } from '../entity/presentation.js';
import type { FactView } from '../entity/views.js';
import { present, sortedBy } from '../lists.js';
import type { AddressClaim, RegistrationStatus, StatusCode } from '../record.js';
import { RANKS } from '../registry.js';
import type { Findings, Source } from '../verification.js';

export interface RegistrationState {
  scheme: string;
  type: string;
  value: string;
  status: RegistrationStatus;
}

/** The watched facts, as one source gives them. What it is silent on is null. */
export interface SourceState {
  subject: string;
  /** Lower is more authoritative. */
  rank: number;
  name: string | null;
  address: AddressClaim | null;
  status: { code: StatusCode; qualifiers: string[] } | null;
  registrations: RegistrationState[];
  /** The registry has withdrawn the record, so what it said before may not be repeated. */
  withdrawn: boolean;
}

export function answeredInFull({ origin, error }: Source): boolean {
  return (origin === 'REGISTRY' || origin === 'FRESH_CACHE') && !error;
}

export function stateOf(findings: Findings, { subject, registry, erasable }: Source): SourceState {
  const entity = presentationOf(findings).entity(null, { registries: [registry] });
  const stated = <View extends FactView>(views: View[] = []): View[] =>
    views.filter(({ sources }) => sources.some((source) => source.subject === subject));
  const holding = <View extends FactView>(views: View[] = []): View[] => stated(views).filter(({ current }) => current);
  const addresses = holding(entity?.addresses);
  const address = addresses.find(({ kind }) => kind === 'LEGAL') ?? addresses[0];
  // A status that is only implied by a VAT registration comes and goes with it, and is no change of its own.
  const isStated = findings.entity?.statuses
    .flat()
    .some(({ witness }) => findings.entity?.witnesses[witness]?.subject === subject);
  const [status] = isStated ? holding(entity?.statusRecords) : [];
  const witness = findings.entity?.witnesses.find((candidate) => candidate.subject === subject);
  // Of a registration's periods, the open one says how it stands.
  const registrations = sortedBy(stated(entity?.registrations), ({ closed }) => Number(closed));
  return {
    subject,
    rank: witness ? RANKS.indexOf(witness.rank) : RANKS.length,
    name: holding(entity?.names).find(({ kind }) => kind === 'LEGAL')?.value ?? null,
    address: address
      ? { kind: address.kind, value: address.value, lines: address.lines, components: address.components }
      : null,
    status:
      status && status.code !== 'UNKNOWN' ? { code: status.code, qualifiers: present(status.qualifiers ?? []) } : null,
    registrations: registrations.map(({ scheme, id, status }) => ({ scheme, type: id.type, value: id.value, status })),
    withdrawn: !erasable && status?.code === 'ENDED',
  };
}
