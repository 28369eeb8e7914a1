import { session } from '../storage.ts';

type Secrets = Readonly<Record<string, string>>;

/**
 * Credentials and extra headers, kept for the tab by the origin of the server that they were entered for. Only those
 * of the current origin can be read, and requests are built from here, so none can reach another server.
 */
export class Vault {
  #origin: string | undefined;
  /** Entered while there was no server. They wait for the first one that the reader settles on. */
  #unclaimed: Secrets | undefined;
  /** Serves in place of storage where that is blocked. */
  readonly #fallback = new Map<string, Secrets>();
  readonly #watchers: (() => void)[] = [];

  get origin(): string | undefined {
    return this.#origin;
  }

  get(key: string): string {
    return this.#current()[key] ?? '';
  }

  set(key: string, value: string): void {
    if (this.#unclaimed || !this.#origin) this.#unclaimed = { ...this.#unclaimed, [key]: value };
    else this.setFor(this.#origin, key, value);
  }

  /** For a token that arrives after the reader may have moved to another server. */
  setFor(origin: string, key: string, value: string): void {
    this.#write(origin, { ...this.#read(origin), [key]: value });
  }

  moveTo(origin: string | undefined): void {
    if (origin === this.#origin) return;
    this.#origin = origin;
    this.refresh();
  }

  /** The reader has finished typing the server. */
  settle(): void {
    if (!this.#origin || !this.#unclaimed) return;
    this.#write(this.#origin, { ...this.#read(this.#origin), ...this.#unclaimed });
    this.#unclaimed = undefined;
    this.refresh();
  }

  forget(): void {
    this.#unclaimed = undefined;
    if (this.#origin) this.#write(this.#origin, {});
    this.refresh();
  }

  /** `show` runs now, and whenever other values than those just typed take effect. */
  watch(show: () => void): void {
    this.#watchers.push(show);
    show();
  }

  refresh(): void {
    for (const show of this.#watchers) show();
  }

  #current(): Secrets {
    return this.#unclaimed ?? (this.#origin ? this.#read(this.#origin) : {});
  }

  #read(origin: string): Secrets {
    return session.get<Secrets>(`credentials:${origin}`) ?? this.#fallback.get(origin) ?? {};
  }

  #write(origin: string, secrets: Secrets): void {
    this.#fallback.set(origin, secrets);
    session.set(`credentials:${origin}`, secrets);
  }
}
