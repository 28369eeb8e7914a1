import { hash } from 'node:crypto';

/** A short name for some content, for cache keys and file names. */
export function digest(content: string | Uint8Array): string {
  return hash('sha1', content, 'hex').slice(0, 20);
}
