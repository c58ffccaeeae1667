import type { NameView } from '../engine/entity/views.js';
import { NAME_KINDS } from '../engine/record.js';
import { builder } from './builder.js';
import { CONFIDENCE, FactInterface } from './fact.js';

export const NameKindEnum = builder.enumType('NameKind', { values: NAME_KINDS });

export const NameType = builder.objectRef<NameView>('Name').implement({
  interfaces: [FactInterface],
  fields: (t) => ({
    value: t.exposeString('value', { description: 'In the spelling of the preferred source.' }),
    kind: t.expose('kind', { type: NameKindEnum }),
    language: t.exposeString('language', { nullable: true }),
    script: t.exposeString('script', { nullable: true, description: 'An ISO 15924 code, such as Latn.' }),
    confidence: t.exposeFloat('confidence', CONFIDENCE),
  }),
});
