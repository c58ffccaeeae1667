import { type Match, type MatchLevel, matchEntity } from '../engine/match/entity.js';
import { AddressType } from './address.js';
import { builder, described } from './builder.js';
import { EntityType } from './entity.js';
import { NameType } from './name.js';

export const MatchLevelEnum = builder.enumType('MatchLevel', {
  values: described<MatchLevel>({
    SAME: 'They differ at most in spelling, script or how the legal form is put.',
    CLOSE: 'Near enough to need a human eye, as with a typing slip or another number in a series.',
    DIFFERENT: null,
    UNKNOWN: 'No source has anything to hold it against.',
  }),
});

const MatchType = builder.objectRef<Match>('Match').implement({
  fields: (t) => ({
    level: t.expose('level', { type: MatchLevelEnum, description: 'Of a name and an address, the weaker.' }),
    score: t.exposeFloat('score', { description: 'SAME is 0.95 to 1, CLOSE from 0.7, and DIFFERENT below that.' }),
    name: t.expose('name', {
      type: NameType,
      nullable: true,
      description: "The nearest of the entity's names. Null if none was compared.",
    }),
    address: t.expose('address', {
      type: AddressType,
      nullable: true,
      description: "The nearest of the entity's addresses. Null if none was compared.",
    }),
  }),
});

builder.objectField(EntityType, 'match', (t) =>
  t.field({
    type: MatchType,
    description: "Holds a name, an address or both against all of the entity's, including former and trading ones.",
    args: { name: t.arg.string(), address: t.arg.string() },
    resolve: (entity, request) => matchEntity(entity, request),
  }),
);
