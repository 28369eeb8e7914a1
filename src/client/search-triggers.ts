import { all, closest, element } from './dom.ts';

export function setUpSearchTriggers(open: (query?: string) => Promise<unknown>): void {
  const shortcut = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘ K' : 'Ctrl K';
  for (const button of all('.search-button'))
    button.append(element('kbd', { 'aria-hidden': 'true', 'data-keys': shortcut }));

  document.addEventListener('click', (event) => {
    const trigger = closest(event, '[data-search]');
    if (trigger) open(trigger.dataset.search || undefined);
  });
  document.addEventListener('keydown', (event) => {
    const hasModifier = event.ctrlKey || event.metaKey;
    const isTyping = closest(event, 'input, textarea, select, [contenteditable]');
    const isShortcut = hasModifier
      ? event.key.toLowerCase() === 'k' && !event.shiftKey
      : event.key === '/' && !isTyping;
    if (!isShortcut || event.altKey) return;
    event.preventDefault();
    open();
  });
}
