import type { SourceRoot } from '../files/source-file.ts';

/** The files of one version, whether they came from a folder or from git. */
export interface VersionSource {
  /** The folder's name, such as `v1.2.x` or `v2.0.x (beta)`. Empty for a product without versions. */
  readonly name: string;
  /** The version folder on disk, inside `root`. */
  readonly dir: string;
  readonly root: SourceRoot;
  /** The ref that the files were read from. They are then a copy, which must not be edited. */
  readonly ref?: string;
  /** ISO date of each file's last change, by `SourceFile.name`. */
  readonly updated?: ReadonlyMap<string, string>;
}
