import type { AddressView } from '../engine/entity/views.js';
import { ADDRESS_KINDS, type AddressComponents } from '../engine/record.js';
import { builder } from './builder.js';
import { CONFIDENCE, FactInterface } from './fact.js';

export const AddressKindEnum = builder.enumType('AddressKind', { values: ADDRESS_KINDS });

const NormalizedAddressType = builder.objectRef<Pick<AddressView, 'lines'>>('NormalizedAddress').implement({
  fields: (t) => ({
    address: t.string({
      nullable: true,
      description: 'On one line.',
      resolve: ({ lines }) => lines.join(', ') || null,
    }),
    lines: t.exposeStringList('lines'),
  }),
});

const AddressComponentsType = builder.objectRef<AddressComponents>('AddressComponents').implement({
  description: 'Only the parts that are certain. The others are null.',
  fields: (t) => ({
    street: t.exposeString('street', { nullable: true }),
    houseNumber: t.exposeString('houseNumber', { nullable: true }),
    postalCode: t.exposeString('postalCode', { nullable: true }),
    city: t.exposeString('city', { nullable: true }),
    region: t.exposeString('region', { nullable: true }),
    country: t.exposeString('country', { nullable: true }),
  }),
});

const GeoType = builder.objectRef<{ latitude?: number; longitude?: number }>('Geo').implement({
  description: 'Both are null unless a registry gives them.',
  fields: (t) => ({
    latitude: t.exposeFloat('latitude', { nullable: true }),
    longitude: t.exposeFloat('longitude', { nullable: true }),
  }),
});

export const AddressType = builder.objectRef<AddressView>('Address').implement({
  interfaces: [FactInterface],
  fields: (t) => ({
    kind: t.expose('kind', { type: AddressKindEnum }),
    value: t.exposeString('value', { nullable: true, description: "In the registry's own words." }),
    normalized: t.field({ type: NormalizedAddressType, resolve: (address) => address }),
    components: t.expose('components', { type: AddressComponentsType }),
    geo: t.field({ type: GeoType, resolve: ({ geo }) => geo ?? {} }),
    confidence: t.exposeFloat('confidence', CONFIDENCE),
  }),
});
