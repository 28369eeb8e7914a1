import { execSync } from 'node:child_process';
import { cpSync, globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { folderMegabytes, type Measurement, measure } from './measure.ts';

export interface PeerResult extends Measurement {
  readonly name: string;
  readonly output: number;
}

const COLLECTION = `import { defineCollection } from 'astro:content';
import { docsLoader } from '@astrojs/starlight/loaders';
import { docsSchema } from '@astrojs/starlight/schema';
export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };
`;

/** Keeps only the group that holds the page, or each page would carry the sidebar of every version. */
const OWN_VERSION_ONLY = `const holdsPage = (entry) => entry.isCurrent || entry.entries?.some(holdsPage);
export function onRequest({ locals: { starlightRoute: route } }) {
  route.sidebar = route.sidebar.find(holdsPage)?.entries ?? route.sidebar;
}
`;

/** Makes a Starlight project in `dir` from the newest releases, and returns Starlight's version. */
export function installStarlight(
  dir: string,
  files: Readonly<Record<string, string>>,
  packages: readonly string[] = [],
): string {
  const project = { 'package.json': '{ "type": "module" }', 'src/content.config.ts': COLLECTION, ...files };
  for (const [name, text] of Object.entries(project)) {
    mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    writeFileSync(path.join(dir, name), text);
  }
  execSync(['npm install --no-audit --no-fund --loglevel=error astro @astrojs/starlight', ...packages].join(' '), {
    cwd: dir,
  });
  return manifestOf(dir, '@astrojs/starlight').version;
}

export function buildWithAstro(dir: string): Promise<Measurement> {
  const bin = path.join('node_modules/astro', manifestOf(dir, 'astro').bin.astro);
  return measure(['--max-old-space-size=8192', bin, 'build'], dir);
}

export function manifestOf(dir: string, name: string): { version: string; bin: { astro: string } } {
  return JSON.parse(readFileSync(path.join(dir, 'node_modules', name, 'package.json'), 'utf8'));
}

/** A cold Starlight build of the same pages, with search on. */
export async function benchStarlight(pages: string, dir: string): Promise<PeerResult> {
  const versions = globSync(['v[0-9]*', '*/v[0-9]*.x'], { cwd: pages }).map((folder) =>
    folder.replaceAll(path.sep, '/'),
  );
  const sidebar = versions.map((directory) => ({ label: directory, items: [{ autogenerate: { directory } }] }));
  const options = { title: 'Benchmark', ...(versions.length && { sidebar, routeMiddleware: './src/own-version.js' }) };
  const version = installStarlight(dir, {
    'src/own-version.js': OWN_VERSION_ONLY,
    'astro.config.mjs': `import starlight from '@astrojs/starlight';\nexport default { integrations: [starlight(${JSON.stringify(options)})] };\n`,
  });
  cpSync(pages, path.join(dir, 'src/content/docs'), { recursive: true });
  return {
    name: `Starlight ${version}`,
    ...(await buildWithAstro(dir)),
    output: folderMegabytes(path.join(dir, 'dist')),
  };
}
