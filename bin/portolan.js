#!/usr/bin/env node
// Plain JavaScript, because it must start on a Node that is too old for the rest.
import { existsSync } from 'node:fs';
import module from 'node:module';
import { followParent, isSupported, rerunOnNewerNode } from './newer-node.js';

if (isSupported(process.versions.node)) {
  followParent();
  module.enableCompileCache();
  process.env.ASTRO_TELEMETRY_DISABLED = '1';
  const source = new URL('../src/cli/main.ts', import.meta.url);
  const { main } = await import(existsSync(source) ? source.href : '../lib/cli/main.js');
  process.exitCode = await main(process.argv.slice(2));
} else {
  rerunOnNewerNode(process.argv.slice(1));
}
