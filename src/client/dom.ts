type AttributeValues = Readonly<Record<string, string | number | boolean | undefined>>;

/** `true` makes a bare attribute; `false` and `undefined` make none. Strings among the children stay text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: AttributeValues = {},
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) created.setAttribute(name, value === true ? '' : String(value));
  }
  created.append(...children);
  return created;
}

export function all<Found extends Element = HTMLElement>(selector: string, root: ParentNode = document): Found[] {
  return [...root.querySelectorAll<Found>(selector)];
}

export function one<Found extends Element = HTMLElement>(selector: string, root: ParentNode = document): Found | null {
  return root.querySelector<Found>(selector);
}

/** The nearest match at or above where an event happened. */
export function closest<Found extends Element = HTMLElement>(event: Event, selector: string): Found | null {
  return event.target instanceof Element ? event.target.closest<Found>(selector) : null;
}

/** Tells screen readers about something that is otherwise only seen. */
export function announce(text: string): void {
  const region = element('div', { class: 'visually-hidden', role: 'status' });
  // Outside an open dialog everything is inert, and a region is read only when it changes after being added.
  (one('dialog[open]') ?? document.body).append(region);
  setTimeout(() => region.append(text), 100);
  setTimeout(() => region.remove(), 4000);
}

export async function fetchText(url: string): Promise<string> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response.text();
}
