export interface Store {
  get<T>(key: string): T | undefined;
  set(key: string, value: unknown): void;
  remove(key: string): void;
}

const PREFIX = 'portolan:';

/** Storage can be full, blocked or damaged. A page must work all the same, so every failure means "not stored". */
function store(name: 'localStorage' | 'sessionStorage'): Store {
  function attempt<T>(use: (storage: Storage) => T): T | undefined {
    try {
      return use(window[name]);
    } catch {
      return undefined;
    }
  }
  return {
    get: (key) => attempt((storage) => JSON.parse(storage.getItem(PREFIX + key) ?? '')),
    set: (key, value) => attempt((storage) => storage.setItem(PREFIX + key, JSON.stringify(value))),
    remove: (key) => attempt((storage) => storage.removeItem(PREFIX + key)),
  };
}

export const local: Store = store('localStorage');
export const session: Store = store('sessionStorage');
