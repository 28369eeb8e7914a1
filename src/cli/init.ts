import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { toPosix } from '../files/source-file.ts';
import { UsageError } from '../problems/problem.ts';
import { STARTER, STARTER_CONFIG } from './starter.ts';

const DEFAULT_DIRS = ['content', 'docs'];
const CONTENT = /\.(?:mdx?|markdown)$|(?:^|[\\/.])(?:openapi|swagger)\.(?:json|ya?ml)$/i;

/** Writes a small site. A folder that already has pages gets only a configuration, and nothing is overwritten. */
export function init(given: string | undefined): number {
  const usual = DEFAULT_DIRS.find((name) => existsSync(name)) ?? 'content';
  const dir = given ?? usual;
  if (existsSync(dir) && !statSync(dir).isDirectory()) throw new UsageError(`"${dir}" is a file. Name a folder.`);

  const configName = existsSync(path.join(dir, 'portolan.yml')) ? 'portolan.yml' : 'portolan.yaml';
  const files = { [configName]: schemaHint(dir) + STARTER_CONFIG, ...(hasContent(dir) ? {} : STARTER) };
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(dir, name);
    console.error(`${create(file, text) ? 'Created' : 'Kept   '} ${file}`);
  }
  const argument = path.resolve(dir) === path.resolve(usual) ? '' : ` ${/\s/.test(dir) ? `"${dir}"` : dir}`;
  console.error(`\nWrite with "npx portolan dev${argument}", and publish with "npx portolan build${argument}".`);
  return 0;
}

function hasContent(dir: string): boolean {
  if (!existsSync(dir)) return false;
  return readdirSync(dir, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .some((entry) => (entry.isDirectory() ? hasContent(path.join(dir, entry.name)) : CONTENT.test(entry.name)));
}

/** Lets editors complete and check the keys, where Portolan is installed in the project. */
function schemaHint(dir: string): string {
  const schema = path.resolve('node_modules/portolan/lib/schema.json');
  return existsSync(schema) ? `# yaml-language-server: $schema=${toPosix(path.relative(dir, schema))}\n` : '';
}

function create(file: string, text: string): boolean {
  mkdirSync(path.dirname(file), { recursive: true });
  try {
    writeFileSync(file, text, { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}
