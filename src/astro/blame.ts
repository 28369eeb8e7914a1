import { existsSync } from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Page } from '../catalog/model.ts';
import type { Config } from '../config/schema.ts';
import { createLocator } from '../files/locator.ts';
import { sourceFile } from '../files/source-file.ts';
import { readText } from '../files/text.ts';
import { type Location, type Problem, problem, reporting, startOf } from '../problems/problem.ts';
import { type Failure, failureOf } from './marks.ts';
import type { MdxModule } from './mdx-module.ts';
import type { Route } from './route-module.ts';

const REMEDY = 'Check the import, expression or component here.';

/** Turns an error from Astro into a problem in the owner's files. `rendering` is the page in hand, if known. */
export function blame(failure: Failure, config: Config, modules: readonly MdxModule[], rendering?: Page): Problem {
  const text = stripVTControlCharacters(failure.message);
  const named = `${failure.id} ${text}`;
  const compiled = modules.find(({ id }) => named.includes(path.basename(id)));
  const page = compiled?.page ?? rendering;
  const cause = causeOf(text, modules);
  const report = (at: Location) => problem('invalid-mdx', at, `${cause}. ${REMEDY}`);

  const file = failure.id?.replace(/\?.*/, '');
  if (!compiled && file && path.isAbsolute(file) && existsSync(file)) {
    const { name } = sourceFile(config.root, file);
    return report({ file: name, line: failure.line || 1, column: Math.max(1, failure.column ?? 1) });
  }
  const written = failure.line ? compiled?.source.split('\n')[failure.line - 1] : undefined;
  const isOverride = failure.region === 'layout' || !page?.body().mdx;
  if (isOverride) return report(config.locate(['overrides']));
  const thrower = /at ([^\s(]*\/)?(\w+)\.astro/.exec(failure.stack ?? '')?.[2];
  const names = Array.from(cause.matchAll(/["'`]([^"'`]+)["'`]|(\w+) is not/g), (match) => match[1] ?? match[2]);
  return report(locate(page, [...names, written?.trim(), thrower && `<${thrower}`]));
}

/** The first line of the message, with nothing in it that the owner did not write. */
function causeOf(message: string, modules: readonly MdxModule[]): string {
  const [line = ''] = message.trim().split('\n');
  const cause = line
    .replace(/^(?:\[[^\]]+\]:? *|\w*Error: |\d+:\d+: )+/, '')
    .replace(/[^\s"'`(]*portolan-[\da-f]+\.mdx/g, (id) => {
      const module = modules.find((one) => one.id.endsWith(path.basename(id)));
      return module?.page.source?.name ?? 'this page';
    });
  return cause.replace(/[.:\s]+$/, '') || 'A component failed';
}

/** Generated MDX has lost its line numbers, so the page is searched for what the error names. */
function locate(page: Page, clues: readonly (string | undefined)[]): Location {
  const { source } = page;
  const mdx = page.body().mdx;
  const text =
    (source &&
      reporting(
        () => {},
        () => readText(source),
      )) ??
    '';
  const code = [...(mdx?.esm.split('\n') ?? []), ...(mdx?.pieces ?? [])].flatMap((piece) => piece.split('\n'));
  for (const clue of clues) {
    if (!source || !clue) continue;
    // Looking for the code that holds the clue keeps the same word in prose from being blamed.
    const found = [...code.filter((line) => line.includes(clue)), clue].map((line) => text.indexOf(line.trim()));
    const offset = found.find((index) => index >= 0);
    if (offset !== undefined) return createLocator(source.name, text)(offset);
  }
  return mdx?.at ?? startOf(source?.name ?? '.');
}

/** For an error that stopped Astro's bundler, which may hold several. A failure of the system is thrown again. */
export function blameAll(error: unknown, config: Config, routes: readonly Route[]): Problem[] {
  const { errors, code } = Object(error) as { errors?: unknown[]; code?: string };
  if (code === 'ENOSPC') throw error;
  const modules = routes.flatMap((route) => route.mdx ?? []);
  const only = modules.length === 1 ? modules[0]?.page : undefined;
  return (errors?.length ? errors : [error]).map((one) => blame(failureOf(one), config, modules, only));
}
