import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { generatedDocs } from '../../scripts/docs/index.mjs';

const pages = await generatedDocs((path) => import(/* @vite-ignore */ `../../src/${path}.ts`));

it.each(Object.keys(pages))('%s is as the code would write it (run `npm run generate` after a change)', (path) => {
  expect(readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8')).toBe(pages[path]);
});
