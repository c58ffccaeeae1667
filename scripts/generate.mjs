// Writes the files that are derived from the code. Tests fail when they are out of date.
import { writeFileSync } from 'node:fs';
import { printSchema } from 'graphql';
import { schema } from '../dist/schema/index.js';

writeFileSync('schema.graphql', `${printSchema(schema)}\n`);
