import { existsSync, readFileSync } from 'node:fs';

/** What browsers load, in a form that survives JSON. */
export interface ClientBundle {
  /** The name of the script that every page loads, among `files`. */
  readonly entry: string;
  readonly css: string;
  readonly files: readonly { readonly name: string; readonly content: string; readonly encoding: 'utf8' | 'base64' }[];
}

/** A package ships its bundle ready made. Only a checkout has the sources, and the tools to bundle them. */
export async function clientFiles(): Promise<ClientBundle> {
  const packaged = new URL('client.json', import.meta.url);
  if (existsSync(packaged)) return JSON.parse(readFileSync(packaged, 'utf8'));
  return (await import('./bundle.ts')).bundleClient();
}
