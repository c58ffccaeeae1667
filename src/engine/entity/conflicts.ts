import { idKey } from '../ids/catalogue.js';
import { groupBy, uniqueBy } from '../lists.js';
import type { EventDomain } from '../record.js';
import type { Conflict, FactView, FactViews, RegistrationView } from './views.js';

const registriesOf = ({ sources }: FactView): string[] => sources.map(({ registry }) => registry);

/** Two registries disagree when each states something and they share none of it. */
function disagreement(domain: EventDomain, facts: FactView[]): Conflict[] {
  const registries = uniqueBy(facts.flatMap(registriesOf));
  const share = (a: string, b: string): boolean =>
    facts.some((fact) => registriesOf(fact).includes(a) && registriesOf(fact).includes(b));
  return registries.some((a) => registries.some((b) => !share(a, b))) ? [{ domain, facts }] : [];
}

/** One registry has ended a registration that another, which does not know of that end, still reports. */
function registrationConflicts(registrations: RegistrationView[]): Conflict[] {
  return [...groupBy(registrations, ({ scheme, id }) => `${scheme} ${idKey(id)}`).values()].flatMap((periods) => {
    const active = periods.filter(({ status }) => status === 'ACTIVE');
    const agreeing = active.flatMap(registriesOf);
    const ended = periods.filter(
      (period) => period.status === 'ENDED' && registriesOf(period).some((registry) => !agreeing.includes(registry)),
    );
    return active.length > 0 && ended.length > 0 ? [{ domain: 'REGISTRATION', facts: [...active, ...ended] }] : [];
  });
}

/** Where registries disagree about the day described. Facts equal but for spelling are already one. */
export function conflictsOf(facts: FactViews): Conflict[] {
  const holding = <View extends FactView>(views: View[]): View[] => views.filter(({ current }) => current);
  const names = holding(facts.names).filter(({ kind }) => kind === 'LEGAL');
  const statuses = holding(facts.statusRecords).filter(({ code }) => code !== 'UNKNOWN');
  return [
    ...(uniqueBy(statuses, ({ code }) => code).length > 1 ? disagreement('EXISTENCE', statuses) : []),
    ...registrationConflicts(facts.registrations),
    ...[...groupBy(names, ({ script }) => script).values()].flatMap((inOneScript) => disagreement('NAME', inOneScript)),
    ...disagreement(
      'ADDRESS',
      holding(facts.addresses).filter(({ kind }) => kind === 'LEGAL'),
    ),
    ...disagreement(
      'OTHER',
      holding(facts.legalForms).filter(({ elfCode }) => elfCode),
    ),
  ];
}
