import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';
import { ContentError, problem, startOf } from '../problems/problem.ts';
import { LIMITS } from './limits.ts';
import type { SourceFile } from './source-file.ts';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface DetectedEncoding {
  readonly encoding: Encoding;
  /** Bytes taken by the byte-order mark. */
  readonly bomLength: number;
}

export function detectEncoding(bytes: Uint8Array): DetectedEncoding {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return { encoding: 'utf-8', bomLength: 3 };
  if (first === 0xff && second === 0xfe) return { encoding: 'utf-16le', bomLength: 2 };
  if (first === 0xfe && second === 0xff) return { encoding: 'utf-16be', bomLength: 2 };
  // Without a mark, UTF-16 shows itself by the zero byte of its first character.
  if (bytes.length % 2 === 0 && first && second === 0) return { encoding: 'utf-16le', bomLength: 0 };
  if (bytes.length % 2 === 0 && first === 0 && second) return { encoding: 'utf-16be', bomLength: 0 };
  return { encoding: isUtf8(bytes) || isDamagedUtf8(bytes) ? 'utf-8' : 'windows-1252', bomLength: 0 };
}

/** One stray byte must not garble every other accent. Text in Windows-1252 hardly ever forms a valid sequence. */
function isDamagedUtf8(bytes: Uint8Array): boolean {
  const others = new TextDecoder().decode(bytes).replace(/\p{ASCII}+/gu, '');
  return others.replaceAll('\ufffd', '').length > others.length / 2;
}

/** Text with no byte-order mark and `\n` line ends, whatever the file was saved as. */
export function decodeText(bytes: Buffer): string {
  const { encoding, bomLength } = detectEncoding(bytes);
  const text =
    encoding === 'utf-8'
      ? bytes.toString('utf8', bomLength)
      : // Streaming bypasses a fast path in some Node releases that reads Windows-1252 as Latin-1.
        new TextDecoder(encoding).decode(bytes.subarray(bomLength), { stream: true });
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** The one way that content is read. Throws a `ContentError` for a file that is unreadable or too large. */
export function readText(file: SourceFile, maxBytes: number = LIMITS.pageBytes): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file.path, 'r');
    if (fstatSync(descriptor).size <= maxBytes) return decodeText(readFileSync(descriptor));
  } catch (error) {
    const message = `Cannot read this file (${(error as NodeJS.ErrnoException).code}). Check its path and permissions.`;
    throw new ContentError(problem('unreadable-file', startOf(file.name), message));
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  const message = `This file is larger than ${maxBytes / 1024 / 1024} MB. Split it into smaller files.`;
  throw new ContentError(problem('limit-exceeded', startOf(file.name), message));
}
