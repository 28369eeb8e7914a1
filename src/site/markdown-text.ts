export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

export function markdownLink(text: string, href: string): string {
  return `[${oneLine(text).replace(/[\\[\]<]/g, '\\$&')}](${markdownTarget(href)})`;
}

/** A bracket would end the link. */
export function markdownTarget(href: string): string {
  return href.replaceAll('(', '%28').replaceAll(')', '%29');
}
