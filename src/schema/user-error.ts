import type { Payload, UserError } from '../resolvers/payload.js';
import { builder } from './builder.js';

const UserErrorType = builder.objectRef<UserError>('UserError').implement({
  description: 'Why a mutation did nothing.',
  fields: (t) => ({
    field: t.exposeStringList('field', { nullable: true, description: 'The argument at fault.' }),
    message: t.exposeString('message'),
  }),
});

/** A mutation's result type, with its `userErrors`. The caller adds the fields for what it made or changed. */
export function payloadType<T>(
  name: string,
): PothosSchemaTypes.ObjectRef<typeof builder.$inferSchemaTypes, Payload<T>> {
  const payload = builder.objectRef<Payload<T>>(name);
  payload.implement({
    fields: (t) => ({ userErrors: t.field({ type: [UserErrorType], resolve: ({ userErrors }) => userErrors }) }),
  });
  return payload;
}
