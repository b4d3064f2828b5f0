/** The bundles. None depends on the time or on where the sources are. */
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import manifest from '../package.json';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const SHEBANG = '#!/usr/bin/env node\n';

const read = (...path: string[]): string => readFileSync(join(ROOT, ...path), 'utf8');

/** protobufjs works without this library, and the schema has no 64-bit numbers. */
const WITHOUT_LONG: Plugin = {
  name: 'without-long',
  setup: ({ onResolve, onLoad }) => {
    onResolve({ filter: /^long$/ }, ({ path }) => ({ path, namespace: 'omitted' }));
    onLoad({ filter: /^/, namespace: 'omitted' }, () => ({ contents: 'module.exports = null;' }));
  },
};

const SHARED = {
  absWorkingDir: ROOT,
  bundle: true,
  metafile: true,
  target: 'es2022',
  mainFields: ['module', 'main'],
  logLevel: 'warning',
  // Only the ES modules of fp-ts can be pruned to the functions in use.
  alias: {
    'fp-ts/lib/Either.js': 'fp-ts/es6/Either',
    'fp-ts/lib/function.js': 'fp-ts/es6/function',
  },
  plugins: [WITHOUT_LONG],
} satisfies BuildOptions;

/** The licences of odecert and of each library in a bundle. */
const licences = ({ inputs }: Metafile): string => {
  const folders = Object.keys(inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const notice = (folder: string): string => {
    const file = readdirSync(join(ROOT, folder)).find((name) => /^licen[cs]e/i.test(name));
    const { name, version, license } = JSON.parse(read(folder, 'package.json'));
    return `${name} ${version}\n\n${file === undefined ? license : read(folder, file).trim()}\n`;
  };
  return ['.', ...new Set(folders.sort())].map(notice).join('\n----\n\n');
};

const singleFile = async (entry: string, options: BuildOptions): Promise<string> => {
  const result = await build({ ...options, ...SHARED, entryPoints: [entry], write: false });
  const notices = licences(result.metafile).replace(/^/gm, '// ').replace(/\s+$/gm, '');
  return `${result.outputFiles[0].text}\n${notices}\n`;
};

/** A folder that is a package of its own, with no dependencies. */
export const buildChecker = async (folder: string): Promise<void> => {
  const [sources, { version, license, engines }] = ['packages/checker/src/command', manifest];
  const command = await singleFile(`${sources}/main.ts`, { platform: 'node', format: 'cjs' });
  const script = await singleFile(`${sources}/page.ts`, { platform: 'browser', format: 'iife' });
  const page = read(sources, 'page.html')
    .replace('%VERSION%', version)
    .replace('<!-- SCRIPT -->', () => `<script>\n${script}</script>`);
  const description = 'Checks odecert certificates';
  const bin = { 'odecert-check': 'odecert-check.cjs' };
  const own = { name: 'odecert-check', version, description, license, engines, bin };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'odecert-check.cjs'), SHEBANG + command, { mode: 0o755 });
  writeFileSync(join(folder, 'odecert-check.html'), page);
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(own, null, 2)}\n`);
  copyFileSync(join(ROOT, 'LICENSE'), join(folder, 'LICENSE'));
};

/** The CommonJS libraries in an ES bundle need `require` for Node's built-ins. */
const REQUIRE = `import { createRequire as requireAt } from 'node:module';
const require = requireAt(import.meta.url);`;

/** The folder must be inside the project, where Node finds the unbundled dependencies. */
export const buildProver = async (folder: string): Promise<void> => {
  const { metafile } = await build({
    ...SHARED,
    entryPoints: {
      odecert: 'packages/prover/src/command/main.ts',
      worker: 'packages/prover/src/command/worker.ts',
      index: 'packages/prover/src/index.ts',
    },
    outdir: folder,
    platform: 'node',
    format: 'esm',
    splitting: true,
    // Parsing is a quarter of the start-up time. Only the checker is there to be read.
    minify: true,
    external: Object.keys(manifest.dependencies),
    banner: { js: REQUIRE },
  });
  writeFileSync(join(folder, 'LICENSES.txt'), licences(metafile));
};

export const buildDeclarations = async (folder: string): Promise<void> => {
  const { default: ts } = await import('typescript');
  const { outputText } = ts.transpileDeclaration(read('packages/prover/src/index.ts'), {});
  writeFileSync(join(folder, 'index.d.ts'), outputText);
};
