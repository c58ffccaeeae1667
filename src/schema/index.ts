import type { GraphQLSchema } from 'graphql';
import './scalars.js';
import './relationship.js';
import './resolution.js';
import './verification.js';
import { builder } from './builder.js';

export const schema: GraphQLSchema = builder.toSchema();
