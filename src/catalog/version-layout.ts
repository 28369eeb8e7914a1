import path from 'node:path';
import type { SourceFile } from '../files/source-file.ts';
import { sourceFile } from '../files/source-file.ts';
import {
  API_FILE,
  filesIn,
  isFragment,
  isPage,
  NAV_DATA,
  PAGE_EXTENSION,
  PROVIDER_FILE,
  REDIRECTS_FILE,
} from '../sources/file-kinds.ts';
import type { ListedVersion } from '../sources/folder-versions.ts';
import { joinPath, parentPath } from './urls.ts';

export interface PageFile {
  readonly file: SourceFile;
  readonly path: string;
  /** The file's folder, relative to the page root. */
  readonly folder: string;
}

export interface AssetFile {
  readonly file: SourceFile;
  readonly path: string;
  readonly isPublic: boolean;
}

/** The part that each file of a version folder plays. */
export interface VersionLayout {
  readonly pages: readonly PageFile[];
  readonly assets: readonly AssetFile[];
  /** By section id. */
  readonly navData: ReadonlyMap<string, SourceFile>;
  readonly partialsDirs: readonly string[];
  readonly apis: readonly SourceFile[];
  readonly providers: readonly SourceFile[];
  readonly redirects?: SourceFile;
}

export function layOutVersion({ source, files }: ListedVersion): VersionLayout {
  const prefix = sourceFile(source.root, source.dir).name.replace(/[^/:]$/, '$&/');
  const fileAt = (name: string): SourceFile => ({ path: path.join(source.dir, name), name: prefix + name });
  const matching = (pattern: RegExp): SourceFile[] => files.filter((file) => pattern.test(file)).map(fileAt);

  const navNames = files.flatMap((file) => NAV_DATA.exec(file)?.[1] ?? []);
  const pageRoot = findPageRoot(files, navNames);
  const pageNames = filesIn(files, pageRoot).filter((file) => isPage(file) && (navNames.length || !isFragment(file)));
  const indexed = new Set(pageNames.filter((file) => /^_?index$/.test(stem(file))).map(parentPath));

  return {
    pages: pageNames.map((name) => {
      const folder = parentPath(name);
      const namesFolder = /^_?index$/.test(stem(name)) || (/^readme$/i.test(stem(name)) && !indexed.has(folder));
      return {
        file: fileAt(joinPath(pageRoot, name)),
        folder,
        path: namesFolder ? folder : joinPath(folder, stem(name)),
      };
    }),
    assets: files.flatMap((name) => {
      const isPublic = /^(?:img|public)\//.test(name);
      if (!isPublic && PAGE_EXTENSION.test(name)) return [];
      const root = ['public', pageRoot].find((folder) => name.startsWith(`${folder}/`));
      return { file: fileAt(name), path: root ? name.slice(root.length + 1) : name, isPublic };
    }),
    navData: new Map(
      navNames.map((name) => [sectionOf(name, pageNames) ?? name, fileAt(`data/${name}-nav-data.json`)]),
    ),
    partialsDirs: [...new Set([pageRoot, ''])].map((folder) => path.join(source.dir, folder, 'partials')),
    apis: matching(API_FILE),
    providers: matching(PROVIDER_FILE),
    redirects: matching(REDIRECTS_FILE)[0],
  };
}

function stem(file: string): string {
  return file.slice(file.lastIndexOf('/') + 1).replace(PAGE_EXTENSION, '');
}

function findPageRoot(files: readonly string[], navNames: readonly string[]): string {
  if (!navNames.length) return files.some((file) => file.startsWith('content/partials/')) ? 'content' : '';
  const holdsSection = (root: string): boolean => navNames.some((name) => sectionOf(name, filesIn(files, root)));
  return ['content', 'docs', ''].find(holdsSection) ?? (filesIn(files, 'content').length ? 'content' : '');
}

/** `plugin-framework` may be one folder or two, so the name is matched against the real ones. */
function sectionOf(navName: string, files: readonly string[]): string | undefined {
  const spellings = files
    .filter((file) => file[navName.length] === '/')
    .map((file) => file.slice(0, navName.length))
    .filter((folder) => folder.replaceAll('/', '-') === navName);
  return spellings.includes(navName) ? navName : spellings[0];
}
