import { AUTHORITIES, REGISTRATION_KINDS, REGISTRATION_STATUSES } from '../engine/record.js';
import { builder } from './builder.js';
import { FactInterface } from './fact.js';
import { IdentifierType, RegistrationType } from './source.js';

export const RegistrationKindEnum = builder.enumType('RegistrationKind', { values: REGISTRATION_KINDS });
const AuthorityEnum = builder.enumType('Authority', { values: AUTHORITIES });
const RegistrationStatusEnum = builder.enumType('RegistrationStatus', { values: REGISTRATION_STATUSES });

RegistrationType.implement({
  interfaces: [FactInterface],
  fields: (t) => ({
    kind: t.expose('kind', { type: RegistrationKindEnum }),
    scheme: t.exposeString('scheme', { description: 'For example `vat`, `orgnr` or `lei`.' }),
    authority: t.expose('authority', { type: AuthorityEnum }),
    jurisdiction: t.exposeString('jurisdiction'),
    status: t.expose('status', {
      type: RegistrationStatusEnum,
      description: 'On the day in question. Without dates it is UNKNOWN before the first stored answer.',
    }),
    identifiers: t.expose('identifiers', { type: [IdentifierType] }),
  }),
});
