// The NZBN register's replies. Times carry a local offset, so a day is their first ten characters and is never converted.
import { z } from 'zod';
import { day, list, optional, requiredText, text } from '../kit/read.js';

const rows = <T>(row: z.ZodType<T>): z.ZodType<T[]> => optional(z.array(row)).transform((items) => items ?? []);

const dated = z.object({ startDate: day, endDate: day });
const status = z.object({ entityStatusCode: text, entityStatusDescription: text });

const addressSchema = dated.extend({
  addressType: text,
  address1: text,
  address2: text,
  address3: text,
  address4: text,
  postCode: text,
  countryCode: text,
});

/** A record or a search hit, which is a record with fewer fields and its own name for the company number. */
const entitySchema = status.extend({
  nzbn: requiredText,
  entityName: requiredText,
  entityTypeCode: text,
  entityTypeDescription: text,
  registrationDate: day,
  lastUpdatedDate: day,
  sourceRegister: text,
  sourceRegisterUniqueIdentifier: text,
  sourceRegisterUniqueId: text,
  australianBusinessNumber: text,
  previousEntityNames: rows(text),
  tradingNames: rows(dated.extend({ name: text })),
  addresses: optional(z.object({ addressList: rows(addressSchema) })),
  gstNumbers: rows(dated.extend({ gstNumber: text })),
  websites: rows(z.object({ url: text })),
  emailAddresses: rows(z.object({ emailAddress: text })),
  phoneNumbers: rows(z.object({ phoneCountryCode: text, phoneAreaCode: text, phoneNumber: text })),
  'company-details': optional(
    z.object({
      australianCompanyNumber: text,
      removalCommenced: z.unknown().optional(),
      insolvencies: rows(z.object({ insolvencyType: text, commenced: day })),
    }),
  ),
});

export const recordSchema = entitySchema.refine(
  (entity) => entity.entityStatusCode || entity.entityStatusDescription,
  'no status',
);

export const hitsSchema = z
  .object({ totalItems: z.number(), items: list(entitySchema) })
  .refine(({ totalItems, items }) => totalItems === 0 || items.length > 0, 'hits are counted but not listed');

export const errorSchema = z.object({ errorCode: requiredText });

// The start keeps its time, which orders several changes on one day.
const change = { startDate: text, endDate: day };

export const nameHistorySchema = z.array(z.object({ ...change, entityName: requiredText }));
export const statusHistorySchema = z.array(status.extend(change));
export const addressHistorySchema = z.union([
  z.array(addressSchema),
  z.object({ addressList: z.array(addressSchema) }).transform(({ addressList }) => addressList),
]);

export type Entity = z.infer<typeof entitySchema>;
export type Address = z.infer<typeof addressSchema>;
export type Status = z.infer<typeof status>;

/** A part whose call failed or was not made is undefined. */
export interface History {
  names?: z.infer<typeof nameHistorySchema> | undefined;
  statuses?: z.infer<typeof statusHistorySchema> | undefined;
  addresses?: Address[] | undefined;
}
