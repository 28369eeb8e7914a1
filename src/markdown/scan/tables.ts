import { matchAt } from './tags.ts';

const DELIMITER_ROW = /[ \t>]*(?=.*\|)(?=.*-)((?!- )[|:-][|: \t-]*)$/my;

export interface DelimiterRow {
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

/** The delimiter row under `header`, rewritten to the header's width, since GFM sees no table unless they agree. */
export function readDelimiterRow(source: string, header: string, nextLine: number): DelimiterRow | undefined {
  const [line, row] = (header.includes('|') && matchAt(DELIMITER_ROW, source, nextLine)) || [];
  if (!line || !row) return undefined;
  const written = cellsOf(row);
  const cells = cellsOf(header.replace(/\\.|(`+).*?\1/g, 'x')).map((_, index) => alignment(written[index]?.trim()));
  return { from: nextLine + line.length - row.length, to: nextLine + line.length, text: `|${cells.join('|')}|` };
}

function cellsOf(row: string): string[] {
  return row
    .trim()
    .replace(/^\||\|$/g, '')
    .split('|');
}

function alignment(cell = ''): string {
  return `${cell.startsWith(':') ? ':' : ''}-${cell.length > 1 && cell.endsWith(':') ? ':' : ''}`;
}
