import type { Basis, FactView } from '../engine/entity/views.js';
import { builder, described } from './builder.js';
import { SourceType } from './source.js';

const BasisEnum = builder.enumType('Basis', {
  description: 'The ground for saying that a fact held on the day in question.',
  values: described<Basis>({
    RECORDED: "The registry's dates include that day, or the registry answered on it.",
    OBSERVED: 'It is in stored answers on both sides of that day.',
    ASSUMED: 'It has no dates, and nothing contradicts it.',
  }),
});

export const FactInterface = builder.interfaceRef<FactView>('Fact').implement({
  description: 'One statement about an entity, with its period and its sources.',
  resolveType: ({ fact }) => fact,
  fields: (t) => ({
    since: t.expose('since', { type: 'Date', nullable: true, description: 'Its first day, if known.' }),
    until: t.expose('until', {
      type: 'Date',
      nullable: true,
      description: 'The day after its last, if it has ended and the day is known.',
    }),
    current: t.exposeBoolean('current', { description: 'Whether it holds on the day in question.' }),
    basis: t.expose('basis', { type: BasisEnum }),
    sources: t.expose('sources', { type: [SourceType] }),
  }),
});

export const CONFIDENCE = {
  description: 'From 0 to 1, rising with the authority and the number of the sources that agree.',
};
