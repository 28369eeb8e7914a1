import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { parseVersionName } from '../catalog/urls.ts';
import { type Config, emptyProduct, type ProductConfig } from '../config/schema.ts';
import type { DataPath } from '../files/data.ts';
import { isWithin, type SourceRoot, toPosix } from '../files/source-file.ts';
import { listFiles } from '../files/walk.ts';
import { nearest } from '../problems/nearest.ts';
import { problem, type Report, UsageError } from '../problems/problem.ts';
import { byFolder, filesIn, isContent, NAV_DATA } from './file-kinds.ts';
import {
  type ListedVersion,
  looksLikeProduct,
  outside,
  type ProductFolder,
  readProductFolder,
  versionFolders,
} from './folder-versions.ts';
import { gitVersions, withLastUpdated } from './git/index.ts';

export interface ProductSource extends ProductFolder {
  readonly id: string;
  readonly config: ProductConfig;
  /** Where `config` is in the configuration. */
  readonly keyPath: DataPath;
}

interface Options {
  readonly workDir: string;
  readonly report: Report;
}

/** Tells the three layouts apart, and lists the files of every version of every product. */
export async function findProducts(config: Config, options: Options): Promise<ProductSource[]> {
  const { root, singleFile } = config;
  if (singleFile) {
    const apis = { 'api-docs': path.basename(singleFile) };
    const versions = [{ source: { name: '', dir: root.dir, root }, files: [] }];
    return [{ id: '', config: { ...emptyProduct(), apis }, keyPath: [], versions }];
  }
  const files = listFiles(root, root.dir, options.report, claimedFolders(config));
  const ids = productIds(config, files);
  const products = ids.map((id) => namedProduct(id, config, files, options.report));
  const rootFolder = readProductFolder(root, root.dir, outside(files, new Set(ids)));
  products.push({ id: '', config: rootProductConfig(config), keyPath: [], ...rootFolder });
  return Promise.all(products.map((product) => withHistory(product, config, options)));
}

/** Folders that are read as a product's `dir` or as a repository, and so are no content of the root. */
function claimedFolders(config: Config): string[] {
  return [rootProductConfig(config), ...Object.values(config.products ?? {})]
    .flatMap((product) => [product?.dir, product?.git?.repo])
    .filter((folder) => folder !== undefined)
    .map((folder) => path.resolve(config.dir, folder));
}

function rootProductConfig({ description, apis, git, sections, editUrl, domains }: Config): ProductConfig {
  return { description, apis, git, sections, editUrl, domains };
}

function productIds(config: Config, files: readonly string[]): string[] {
  const folders = [...byFolder(files)].filter(
    ([name, inside]) => !/^(?:_.*|partials|public|img)$/.test(name) && inside.some(isContent),
  );
  const isOneProduct = versionFolders(files).size > 0 || files.some((file) => NAV_DATA.test(file));
  if (isOneProduct) return Object.keys(config.products ?? {});
  if (!config.products && (config.git || !folders.some(([, inside]) => looksLikeProduct(inside)))) return [];
  return [...new Set([...Object.keys(config.products ?? {}), ...folders.map(([name]) => name)])];
}

function namedProduct(id: string, config: Config, rootFiles: readonly string[], report: Report): ProductSource {
  const settings = config.products?.[id] ?? emptyProduct();
  const product = { id, config: settings, keyPath: ['products', id] };
  if (settings.dir === undefined) {
    const files = filesIn(rootFiles, id);
    if (files.length || settings.git || settings.apis) {
      return { ...product, ...readProductFolder(config.root, path.join(config.root.dir, id), files) };
    }
    const suggestion = nearest(id, byFolder(rootFiles).keys());
    const remedy = suggestion ? `Did you mean "${suggestion}"?` : 'Create it, or give the product a "dir" or "git".';
    throw configError(config, product.keyPath, `The content has no folder "${id}" with files in it. ${remedy}`);
  }
  const dir = path.resolve(config.dir, settings.dir);
  if (!existsSync(dir) || !statSync(dir).isDirectory()) {
    const message = `There is no folder "${settings.dir}". Write its path from the configuration file.`;
    throw configError(config, [...product.keyPath, 'dir'], message);
  }
  const real = realpathSync.native(dir);
  const root = rootFor(config, real);
  return { ...product, ...readProductFolder(root, real, listFiles(root, real, report)) };
}

/** The content root if it holds `dir`; otherwise `dir` is a root of its own, since the owner named it. */
export function rootFor({ root }: Config, dir: string): SourceRoot {
  return isWithin(root.dir, dir) ? root : { dir, prefix: `${toPosix(path.relative(root.dir, dir))}/` };
}

function configError(config: Config, keyPath: DataPath, message: string): UsageError {
  return new UsageError('The configuration has mistakes.', [
    problem('invalid-config', config.locate(keyPath), message),
  ]);
}

async function withHistory(product: ProductSource, config: Config, options: Options): Promise<ProductSource> {
  const { git } = product.config;
  const inFolders = product.versions.filter(({ source, files }) => !git || source.name || files.some(isContent));
  const sources = await withLastUpdated(inFolders.map(({ source }) => source));
  const versions: ListedVersion[] = inFolders.map(({ files, source }, index) => ({
    files,
    source: sources[index] ?? source,
  }));
  if (!git) return { ...product, versions };

  const nameOf = (name: string): string => parseVersionName(name)?.name ?? name;
  const taken = new Set(versions.map(({ source }) => nameOf(source.name)));
  const keyPath = [...product.keyPath, 'git'];
  for (const source of await gitVersions(git, { ...options, config, keyPath, product: product.config })) {
    if (taken.has(nameOf(source.name))) continue;
    versions.push({ source, files: existsSync(source.dir) ? listFiles(source.root, source.dir, options.report) : [] });
  }
  return { ...product, versions };
}
