// A verification as one JSON document, for `/verifications/{id}.json` and `firmgraph verify --json`.
// Its fields have the names that they have in GraphQL, but a fact names its sources by registry rather than repeat them.
import type { Directory } from '../../engine/directory.js';
import { presentationOf } from '../../engine/entity/presentation.js';
import type {
  AddressView,
  EntityView,
  FactView,
  IdentifierView,
  LegalFormView,
  NameView,
  RegistrationView,
  SourceView,
  StatusView,
} from '../../engine/entity/views.js';
import { labelIn } from '../../engine/legal-forms/label.js';
import type { Day } from '../../engine/time.js';
import type { Verification } from '../../engine/verification.js';

const cited = (sources: SourceView[]): object[] =>
  sources.map(({ registry, observedAt }) => ({ registry: { id: registry }, observedAt }));

const id = ({ type, value, display }: IdentifierView): object => ({ type, value, display });

function fact<View extends FactView>(own: (view: View) => object): (view: View | null) => object | null {
  return (view) =>
    view && {
      ...own(view),
      since: view.since,
      until: view.until,
      current: view.current,
      basis: view.basis,
      sources: cited(view.sources),
    };
}

const name = fact<NameView>(({ value, kind, language = null, script = null }) => ({ value, kind, language, script }));

const address = fact<AddressView>(({ kind, value, lines, components, geo }) => {
  const {
    street = null,
    houseNumber = null,
    postalCode = null,
    city = null,
    region = null,
    country = null,
  } = components;
  return {
    kind,
    value,
    normalized: { address: lines.join(', '), lines },
    components: { street, houseNumber, postalCode, city, region, country },
    geo: geo ?? { latitude: null, longitude: null },
  };
});

const status = fact<StatusView>(({ code, qualifiers = [], value = null, localizedValue = null, language = null }) => ({
  code,
  qualifiers,
  value,
  localizedValue,
  language,
}));

const legalForm = fact<LegalFormView>((form) => ({ value: form.value, elfCode: form.elfCode, label: labelIn(form) }));

const registration = fact<RegistrationView>(({ kind, scheme, authority, jurisdiction, status, identifiers }) => ({
  kind,
  scheme,
  authority,
  jurisdiction,
  status,
  identifiers: identifiers.map(id),
}));

function anyFact(view: FactView | null): object | null {
  if (view?.fact === 'Name') return name(view);
  if (view?.fact === 'Address') return address(view);
  if (view?.fact === 'StatusRecord') return status(view);
  if (view?.fact === 'LegalForm') return legalForm(view);
  return view?.fact === 'Registration' ? registration(view) : null;
}

function entityDocument(entity: EntityView): object {
  const { asOf, exists, complete, warnings, formationCountry } = entity;
  return {
    asOf,
    exists,
    complete,
    warnings,
    name: name(entity.name),
    address: address(entity.address),
    status: status(entity.status),
    registration: registration(entity.registration),
    legalForm: legalForm(entity.legalForm),
    formationCountry,
    identifiers: entity.identifiers.map((one) => ({
      ...id(one),
      issueCountry: one.issueCountry,
      sources: cited(one.sources),
    })),
    names: entity.names.map(name),
    addresses: entity.addresses.map(address),
    statusRecords: entity.statusRecords.map(status),
    legalForms: entity.legalForms.map(legalForm),
    registrations: entity.registrations.map(registration),
    timeline: entity.timeline.map((event) => ({
      ...event,
      subject: anyFact(event.subject),
      previous: anyFact(event.previous),
      sources: cited(event.sources),
    })),
    conflicts: entity.conflicts.map(({ domain, facts }) => ({ domain, facts: facts.map(anyFact) })),
  };
}

export function verificationDocument(
  { report, ...stamp }: Verification,
  directory: Directory,
  asOf: Day | null = null,
): object {
  const { findings, requester, input, syntax, outcome, origin, coverage, issues, decision } = report;
  const presentation = presentationOf(findings);
  const entity = presentation.entity(asOf);
  const sources = presentation.sources.map((source) => {
    const { role, coverage, outcome, origin, registryStatus, observedAt, error, consultationNumber, raw } = source;
    const { name, licence } = directory.find(source.registry) ?? {};
    const registry = { id: source.registry, name, licence };
    return {
      registry,
      identifier: id(source.identifier),
      role,
      coverage,
      outcome,
      origin,
      registryStatus,
      observedAt,
      error,
      consultationNumber,
      raw,
    };
  });
  return {
    ...stamp,
    requester,
    input,
    syntax,
    outcome,
    origin,
    coverage,
    issues,
    decision,
    entity: entity && entityDocument(entity),
    sources,
  };
}
