import { all, announce, one } from '../dom.ts';
import { session } from '../storage.ts';
import { CONSOLE_USED } from './keys.ts';

/** Wires each "Try it" button. The console itself is fetched when one is first pressed. */
export function setUpApi(): void {
  for (const panel of all('.request-panel[data-api]')) {
    let open: (() => void) | undefined;
    one('[data-try]', panel)?.addEventListener('click', async () => {
      const loaded = await import('./console.ts').catch(() => undefined);
      open ??= loaded?.createConsole(panel);
      if (open) open();
      else announce('The console could not be loaded. Reload the page to try again.');
    });
    if (session.get(CONSOLE_USED))
      import('./samples.ts').then(({ showRememberedServer }) => showRememberedServer(panel));
  }
}
