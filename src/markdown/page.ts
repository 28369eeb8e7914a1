import type { Cache } from '../cache/cache.ts';
import { type Body, withoutText } from '../catalog/body.ts';
import { withFingerprint } from '../catalog/fingerprint.ts';
import type { Version } from '../catalog/model.ts';
import type { Config } from '../config/schema.ts';
import { digest } from '../files/digest.ts';
import { once } from '../files/once.ts';
import type { SourceFile } from '../files/source-file.ts';
import type { Highlighter } from '../highlight/highlighter.ts';
import type { Location } from '../problems/problem.ts';
import type { ApiReference } from '../reference/generated.ts';
import { applyConditions } from './conditions.ts';
import { type Document, type DocumentOptions, renderDocument } from './document.ts';
import { withEmbeds } from './embeds.ts';
import { type FrontMatter, frontMatterEnd } from './front-matter.ts';
import { createGatherer } from './partials.ts';

export interface WrittenPage {
  /** The title that the page or its front matter gives. Renders the page only where the title is not obvious. */
  title(): string | undefined;
  body(): Body;
}

export interface ReaderOptions {
  readonly config: Config;
  readonly cache: Cache;
  readonly highlighter: Highlighter;
  /** The pages are only being checked. */
  readonly isUnseen: boolean;
  /** What this build has rendered, by digest. Versions share it, since about a third of their pages repeat. */
  readonly documents: Map<string, Document>;
  readonly version: Version;
  readonly partialsDirs: readonly string[];
  readonly apis: readonly ApiReference[];
}

const OBVIOUS_TITLE =
  /^\s*# +((?:[\p{L}\p{N} ,.:;'"?!/+-]|\((?!\()|\)|(?<=\w)_(?=[a-z\d])|`[^`\n ]+(?: [^`\n ]+)*`)+)\n/u;

export function createPageReader(
  options: ReaderOptions,
): (file: SourceFile, text: string, frontMatter: FrontMatter) => WrittenPage {
  const { config, version, apis } = options;
  const folders = { own: { root: version.source.root, dirs: options.partialsDirs }, contentRoot: config.root };
  const gather = createGatherer(folders, (text) => applyConditions(text, version));
  const shared = {
    idStyle: version.hasNavData ? 'hashicorp' : 'github',
    registered: Object.keys(config.components),
  } as const;

  return (file, text, frontMatter) => {
    const rendered = once(() => {
      const { bundle, names } = gather(file, text);
      return { names, document: documentFor(bundle, { ...shared, title: frontMatter.title }, options) };
    });
    const title = once(() => {
      const content = text.slice(frontMatterEnd(text));
      const obvious = OBVIOUS_TITLE.exec(content.slice(0, 300))?.[1]?.replaceAll('`', '').replace(/ +/g, ' ').trim();
      const mayHaveOne = (): boolean => /^\s*(?:#\s|=+\s*$|@include)|<h1/im.test(content);
      return obvious || (mayHaveOne() && rendered().document.title) || frontMatter.title || frontMatter.browserTitle;
    });
    const body = once(() => {
      const { document, names } = rendered();
      const named = <T extends Location>(item: T): T => ({ ...item, file: names[Number(item.file)] as string });
      const { embeds, mdx, ...rest } = document;
      const own: Body = {
        ...rest,
        markdown: document.title || !title() ? rest.markdown : `# ${title()}\n\n${rest.markdown}`,
        links: rest.links.map(named),
        problems: rest.problems.map(named),
        mdx: mdx && { ...mdx, at: named(mdx.at) },
      };
      return embeds.length
        ? withEmbeds(
            own,
            embeds.map((embed) => ({ ...embed, at: named(embed.at) })),
            apis,
          )
        : own;
    });
    return { title, body };
  };
}

function documentFor(
  bundle: Parameters<typeof renderDocument>[0],
  settings: DocumentOptions,
  { cache, documents, highlighter, isUnseen, version }: ReaderOptions,
): Document {
  const inputs = [
    settings,
    isUnseen,
    [...bundle.includes],
    bundle.files.map(({ text, extension }) => extension + digest(text)),
  ];
  const key = digest(JSON.stringify(inputs));
  let document = documents.get(key) ?? cache.get<Document>(`page:${key}`, key);
  if (!document) {
    document = renderDocument(bundle, settings, highlighter);
    // Embeds are filled in later, and bring links and ids.
    if (isUnseen) document = document.embeds.length ? document : withoutText(document);
    else if (version.product.versions.length > 1) document = withFingerprint(document);
    cache.set(`page:${key}`, key, document);
  }
  documents.set(key, document);
  return document;
}
