import { element } from '../dom.ts';
import type { Hit } from './engine.ts';
import type { Marked } from './passage.ts';

/** One link, which reads as title, heading, place and excerpt. The spaces keep those apart for a screen reader. */
export function resultItem({ href, title, method, endpoint, place, heading, excerpt }: Hit): HTMLLIElement {
  const name = element('span', { class: 'search-name' }, element('span', { class: 'search-title' }, ...marked(title)));
  if (method) name.prepend(element('span', { class: 'method', 'data-method': method }, method), ' ');
  if (heading) name.append(' ', element('span', { class: 'search-heading' }, ...marked(heading)));
  else if (endpoint) name.append(' ', element('span', { class: 'search-endpoint' }, endpoint));
  const link = element(
    'a',
    { href },
    name,
    ' ',
    element('span', { class: 'search-place' }, ...place.flatMap((step) => [element('span', {}, step), ' '])),
    element('span', { class: 'search-excerpt' }, ...marked(excerpt)),
  );
  return element('li', {}, link);
}

function marked(runs: Marked): (Node | string)[] {
  return runs.map((run, index) => (index % 2 ? element('mark', {}, run) : run));
}
