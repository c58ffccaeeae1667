// Usage: node scripts/check-contract.mjs FOLDER
// Checks that schema.graphql holds all that the .graphql files in FOLDER declare.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, findBreakingChanges, findDangerousChanges } from 'graphql';

const folder = process.argv[2];
const files = readdirSync(folder).filter((name) => name.endsWith('.graphql'));
const contract = buildSchema(files.map((name) => readFileSync(join(folder, name), 'utf8')).join('\n'));
const ours = buildSchema(readFileSync('schema.graphql', 'utf8'));
const faults = [
  ...findBreakingChanges(contract, ours),
  ...findDangerousChanges(contract, ours).filter(({ type }) => type === 'ARG_DEFAULT_VALUE_CHANGE'),
];
for (const { description } of faults) console.log(description);
console.log(`schema.graphql departs from the ${files.length} contract files in ${faults.length} places`);
process.exitCode = faults.length > 0 ? 1 : 0;
