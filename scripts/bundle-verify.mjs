// `firmgraph verify` lives for a fraction of a second, most of which Node would spend finding and compiling its 800
// modules. So the build bundles and compiles that one command. Everything else runs as tsc wrote it.
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { build } from 'esbuild';
import { BUNDLE, CODE_CACHE, compileBundle } from '../dist/cli/precompiled.js';

/** Loaded only with PostgreSQL, Redis, a live registry or a rare ID type, or holding native code. */
const PACKAGES = ['pg', 'ioredis', 'undici', 'stdnum', 'tldts', 'ipaddr.js', 'libsql'];

/** `main.js` must know the error classes for its own, the version is found by path, and jobs are never run. */
const MODULES = /(^|\/)(errors|version|worker|relay|sender|postgres|redis)\.js$/;

const keepModules = {
  name: 'keep-modules',
  setup(bundler) {
    bundler.onResolve({ filter: MODULES }, ({ path, resolveDir }) => {
      if (resolveDir.includes('node_modules')) return undefined;
      const inSource = new URL(path, pathToFileURL(`${resolveDir}/`)).href.slice(pathToFileURL('src/').href.length);
      return { path: `../${inSource}`, external: true };
    });
  },
};

const { metafile } = await build({
  entryPoints: ['src/cli/verify.ts'],
  outfile: BUNDLE,
  bundle: true,
  platform: 'node',
  format: 'cjs',
  banner: { js: '"use strict";' },
  define: { 'import.meta.url': 'moduleUrl' },
  supported: { 'dynamic-import': false },
  target: 'node20',
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  legalComments: 'none',
  external: PACKAGES,
  plugins: [keepModules],
  metafile: true,
  logLevel: 'warning',
});

const bundled = new Set(
  Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
);
for (const folder of bundled) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const terms = file ? readFileSync(`${folder}/${file}`, 'utf8') : license;
  appendFileSync(`${BUNDLE}.LICENSES`, `The bundle includes ${name} ${version}.\n\n${terms}\n\n`);
}

// Every function is compiled now, and not when it is first called. V8 accepts the result only under its usual flags.
setFlagsFromString('--no-lazy');
const script = compileBundle();
setFlagsFromString('--lazy');
writeFileSync(CODE_CACHE, script.createCachedData());
