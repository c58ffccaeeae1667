import type { StatusView } from '../engine/entity/views.js';
import { STATUS_CODES } from '../engine/record.js';
import { builder } from './builder.js';
import { FactInterface } from './fact.js';

const StatusCodeEnum = builder.enumType('StatusCode', { values: STATUS_CODES });

export const StatusRecordType = builder.objectRef<StatusView>('StatusRecord').implement({
  interfaces: [FactInterface],
  fields: (t) => ({
    code: t.expose('code', { type: StatusCodeEnum }),
    qualifiers: t.stringList({
      description: 'For example `bankrupt` or `liquidating`.',
      resolve: ({ qualifiers }) => qualifiers ?? [],
    }),
    value: t.exposeString('value', { nullable: true, description: "The registry's word or code for it." }),
    localizedValue: t.exposeString('localizedValue', { nullable: true }),
    language: t.exposeString('language', { nullable: true }),
  }),
});
