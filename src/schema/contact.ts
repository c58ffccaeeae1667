import type { ContactView } from '../engine/entity/views.js';
import type { HintKind } from '../engine/resolution/resolution.js';
import { builder, described } from './builder.js';
import { EntityType } from './entity.js';
import { CONFIDENCE, FactInterface } from './fact.js';

export const HintKindEnum = builder.enumType('HintKind', {
  values: described<HintKind>({
    ID: 'A VAT number, company number or LEI, however it is typed.',
    COMPANY_NAME: "An organisation's name in full.",
    NAME: "All or part of an organisation's name. Never a person's.",
    ADDRESS: null,
    DOMAIN: null,
    URL: 'It is read, and never fetched.',
    EMAIL: null,
    PHONE: null,
    IP: null,
    USERNAME: 'A handle on any social platform.',
    SOCIAL_URL: "The address of an organisation's profile on a social platform.",
  }),
});

const ContactType = builder.objectRef<ContactView>('Contact').implement({
  description: 'A way to reach the organisation, as a registry lists it.',
  interfaces: [FactInterface],
  fields: (t) => ({
    kind: t.expose('kind', { type: HintKindEnum, description: 'URL, EMAIL or PHONE.' }),
    value: t.exposeString('value', { description: "In the registry's own spelling." }),
    confidence: t.exposeFloat('confidence', CONFIDENCE),
  }),
});

builder.objectField(EntityType, 'contacts', (t) => t.expose('contacts', { type: [ContactType] }));
