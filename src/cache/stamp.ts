import { readdirSync, readFileSync } from 'node:fs';
import { findPackageJSON } from 'node:module';
import path from 'node:path';
import { digest } from '../files/digest.ts';
import { CODE_DIR, IS_CHECKOUT, readManifest } from '../package.ts';

/** Names the code that fills the cache: Portolan, its libraries and, in a checkout, the source as it stands. */
export function codeStamp(): string {
  const { version, dependencies } = readManifest();
  const libraries = Object.keys(dependencies).map(installedVersion);
  return digest([version, process.versions.unicode, ...libraries, ...(IS_CHECKOUT ? sourceDigests() : [])].join());
}

function installedVersion(name: string): string {
  try {
    const file = findPackageJSON(name, import.meta.url);
    return file ? readManifest(file).version : '';
  } catch {
    return '';
  }
}

function sourceDigests(): string[] {
  return readdirSync(CODE_DIR, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => digest(readFileSync(path.join(entry.parentPath, entry.name))))
    .sort();
}
