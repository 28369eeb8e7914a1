import { all, closest, one } from './dom.ts';

/** The header's menus are `<details>`, which work without this. It adds dismissal and arrow keys. */
export function setUpMenus(): void {
  const openMenus = (): HTMLDetailsElement[] => all('details.menu[open]');
  const closeAllBut = (event: Event): void => {
    for (const menu of openMenus()) menu.open = menu === closest(event, '.menu');
  };
  document.addEventListener('click', closeAllBut);
  // `<main>` and other ancestors can take the focus when a browser gives none to a clicked link.
  document.addEventListener(
    'focusin',
    (event) => closest(event, 'a, button, input, select, summary') && closeAllBut(event),
  );
  addEventListener('pagehide', closeAllBut);

  // An open menu leaves only slivers of the rows beneath it, too easily hit by mistake.
  for (const menu of all('details.menu')) {
    menu.addEventListener('toggle', () => {
      for (const row of all('.with-tabs .header-links, .phone-bar')) row.inert = openMenus().length > 0;
    });
  }

  document.addEventListener('keydown', (event) => {
    const [menu] = openMenus();
    if (!menu) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === 'Escape') {
      menu.open = false;
      one('summary', menu)?.focus();
    } else if (step) {
      event.preventDefault();
      const stops = all('summary, a', menu);
      stops.at((stops.indexOf(document.activeElement as HTMLElement) + step) % stops.length)?.focus();
    }
  });

  const tab = one('.sections [aria-current]');
  tab?.closest('.header-links')?.scrollTo(tab.offsetLeft - innerWidth / 3, 0);
}
