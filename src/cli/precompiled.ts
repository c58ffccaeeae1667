// Runs the bundle of `firmgraph verify` that the build makes, from V8's compiled code where that fits this Node.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

type Command = typeof import('./verify.js');

export const BUNDLE = fileURLToPath(new URL('verify.cjs', import.meta.url));
export const CODE_CACHE = `${BUNDLE}.${process.version}-${process.platform}-${process.arch}`;

export function compileBundle(cachedData?: Buffer): Script {
  const source = `(function (module, require, moduleUrl) {${readFileSync(BUNDLE, 'utf8')}\n})`;
  return new Script(source, { filename: BUNDLE, cachedData });
}

export async function loadVerify(): Promise<Command> {
  // The bundle has to `require` the ES modules that are left out of it.
  if (!process.features.require_module || !existsSync(BUNDLE)) return import('./verify.js');
  const module = { exports: {} as Command };
  const script = compileBundle(existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined);
  script.runInThisContext()(module, createRequire(import.meta.url), import.meta.url);
  return module.exports;
}
