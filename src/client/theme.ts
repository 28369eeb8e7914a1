import { one } from './dom.ts';
import { local } from './storage.ts';

export function setUpTheme(): void {
  const picker = one<HTMLSelectElement>('select.theme');
  const apply = (theme = local.get<string>('theme')): void => {
    const known = theme === 'light' || theme === 'dark' ? theme : 'system';
    document.documentElement.dataset.theme = known;
    if (picker) picker.value = known;
  };
  apply();
  picker?.addEventListener('change', () => {
    local.set('theme', picker.value);
    apply(picker.value);
  });
  // The choice may have changed in another tab, or while this page waited in the back-forward cache.
  for (const type of ['storage', 'pageshow']) addEventListener(type, () => apply());
}
