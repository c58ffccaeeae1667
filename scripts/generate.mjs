// Writes the files that are derived from the code. Tests fail when they are out of date.
import { writeFileSync } from 'node:fs';
import { printSchema } from 'graphql';
import { schema } from '../dist/schema/index.js';
import { generatedDocs } from './docs/index.mjs';

writeFileSync('schema.graphql', `${printSchema(schema)}\n`);

const docs = await generatedDocs((path) => import(`../dist/${path}.js`));
for (const [path, text] of Object.entries(docs)) writeFileSync(path, text);
