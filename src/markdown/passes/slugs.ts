import GithubSlugger from 'github-slugger';

export type SlugRule = (text: string) => string;

/** HashiCorp's rule, one counter for a page. As upstream, its results may be empty or collide. */
export function hashicorpRule(): SlugRule {
  const counts = new Map<string, number>();
  return (text) => {
    const slug = text
      .toLowerCase()
      .replace(/<[^>]*>/g, '')
      .replace(/\(\(#[^()]*\)\)/g, '')
      .replace(/\W+/g, '-')
      .replace(/^-|-$/g, '');
    const count = counts.get(slug) ?? 0;
    counts.set(slug, count + 1);
    return count ? `${slug}-${count}` : slug;
  };
}

export function githubRule(): SlugRule {
  const slugger = new GithubSlugger();
  return (text) => slugger.slug(text);
}

/** The ids of one page: never empty, never twice. */
export class IdRegistry {
  readonly ids = new Set<string>();
  readonly #nextSuffix = new Map<string, number>();

  /** Takes `id` if it is free. */
  claim(id: string | undefined): id is string {
    if (!id || this.ids.has(id)) return false;
    this.ids.add(id);
    return true;
  }

  /** Takes `id`, or else the first free one that is numbered after it. */
  claimNear(id: string): string {
    let suffix = this.#nextSuffix.get(id) ?? 0;
    while (!this.claim(suffix ? `${id}-${suffix}` : id)) suffix++;
    this.#nextSuffix.set(id, suffix);
    return suffix ? `${id}-${suffix}` : id;
  }
}
