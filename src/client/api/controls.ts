import { element } from '../dom.ts';

type Child = Node | string | false | undefined;

/** Values are data, not prose: no browser or phone keyboard should correct or remember them. */
const VERBATIM = { autocomplete: 'off', autocapitalize: 'off', autocorrect: 'off', spellcheck: 'false' };
const MAX_ROWS = 18;

export function box(className: string, ...children: readonly Child[]): HTMLElement {
  return element('div', { class: className }, ...present(children));
}

export function present(children: readonly Child[]): (Node | string)[] {
  return children.filter((child) => !!child) as (Node | string)[];
}

export function hint(text = ''): HTMLElement {
  return element('p', { class: 'console-hint' }, text);
}

/** Says what is wrong with a value. It takes no room while empty. */
export function complaint(): HTMLElement {
  return element('p', { class: 'console-error', role: 'status' });
}

export function section(title: string, ...children: readonly Child[]): HTMLElement {
  return element('fieldset', { class: 'console-section' }, element('legend', {}, title), ...present(children));
}

export function textInput(label: string, value = '', placeholder?: string): HTMLInputElement {
  const input = element('input', { ...VERBATIM, class: 'input', type: 'text', 'aria-label': label, placeholder });
  input.value = value;
  return input;
}

export function textArea(label: string, value = '', placeholder?: string): HTMLTextAreaElement {
  const area = element('textarea', { ...VERBATIM, class: 'input', 'aria-label': label, placeholder });
  area.addEventListener('input', () => fitRows(area));
  area.value = value;
  fitRows(area);
  return area;
}

export function fitRows(area: HTMLTextAreaElement): void {
  area.rows = Math.max(2, area.value.split('\n', MAX_ROWS).length);
}

export function select(label: string, texts: readonly string[], values = texts): HTMLSelectElement {
  const options = texts.map((text, index) => element('option', { value: values[index] }, text));
  return element('select', { class: 'input', 'aria-label': label }, ...options);
}

export function button(label: string, onClick: () => void, className = 'button small'): HTMLButtonElement {
  const created = element('button', { type: 'button', class: className }, label);
  created.addEventListener('click', onClick);
  return created;
}

export function iconButton(label: string, icon: string, onClick: () => void): HTMLButtonElement {
  const created = button('', onClick, 'icon-button');
  created.setAttribute('aria-label', label);
  created.style.setProperty('--icon', `var(--icon-${icon})`);
  return created;
}

/** A name beside its controls, which carry the same name for assistive technology. */
export function row(name: string | readonly Child[], ...controls: readonly Child[]): HTMLElement {
  const label = box('console-label', ...(typeof name === 'string' ? [name] : name));
  const content = box('console-controls', ...controls);
  label.addEventListener('click', () => content.querySelector<HTMLElement>('input, select, textarea')?.focus());
  return box('console-row', label, content);
}

/** Tells the console of an edit that was not typed, such as a removed row. */
export function edited(inside: Element): void {
  inside.dispatchEvent(new Event('input', { bubbles: true }));
}
