import { element } from '../dom.ts';
import { hunksBetween, sizeOf } from './sequence.ts';

/** Gives two tables the same columns, empty where one lacks them, so that cells can be compared by position. */
export function matchColumns(before: HTMLTableElement, after: HTMLTableElement): void {
  if (![before, after].every(isGrid)) return;
  const headings = ({ rows }: HTMLTableElement) => Array.from(rows[0]?.cells ?? [], (cell) => cell.textContent.trim());
  for (const hunk of hunksBetween(headings(before), headings(after)).reverse()) {
    const surplus = sizeOf(hunk.after) - sizeOf(hunk.before);
    const [table, position] = surplus > 0 ? [before, hunk.before.end] : [after, hunk.after.end];
    for (const row of table.rows) {
      const tag = row.parentElement?.localName === 'thead' ? 'th' : 'td';
      for (let added = 0; added < Math.abs(surplus); added++)
        row.insertBefore(element(tag), row.cells[position] ?? null);
    }
  }
}

function isGrid(table: HTMLTableElement): boolean {
  return !table.querySelector('[colspan], [rowspan]');
}
