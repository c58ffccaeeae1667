import { GraphQLError } from 'graphql';
import * as z from 'zod';
import { isDay } from '../engine/time.js';
import { builder } from './builder.js';

function refuse(value: unknown, expected: string): never {
  const shown = JSON.stringify(value)?.slice(0, 50);
  throw new GraphQLError(`Expected ${expected}, but got ${shown}.`, { extensions: { code: 'BAD_USER_INPUT' } });
}

builder.scalarType('Date', {
  description: 'A day on the calendar, as YYYY-MM-DD. A day that does not exist is refused.',
  serialize: (day) => day,
  parseValue: (value) =>
    typeof value === 'string' && isDay(value) ? value : refuse(value, 'a real date as YYYY-MM-DD'),
});

const instant = z.iso.datetime({ offset: true });

builder.scalarType('DateTime', {
  description: 'A moment in ISO 8601, such as 2026-03-01T09:30:00Z. Results are in UTC.',
  serialize: (value) => value,
  parseValue: (value) =>
    Date.parse(instant.safeParse(value).data ?? refuse(value, 'a date and time such as 2026-03-01T09:30:00Z')),
});

builder.scalarType('JSON', { description: 'Any JSON value.', serialize: (value) => value });
