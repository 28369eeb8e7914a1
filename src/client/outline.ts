import { all, one } from './dom.ts';
import { targetOf } from './reveal.ts';
import { keepInView } from './scrolling.ts';

/** How far below the point where a link would put it a heading counts as reached. */
const REACH = 120;

/** Marks the outline's entry for the part of the page that is being read. */
export function followScroll(): void {
  const outline = one('.outline');
  if (!outline) return;
  const entries = all<HTMLAnchorElement>('a', outline).map((link) => ({ link, heading: targetOf(link.hash) }));
  let marked: HTMLElement | undefined;
  let isWaiting = false;

  const update = (): void => {
    isWaiting = false;
    const root = document.documentElement;
    // The last headings never reach the top, so at the end of the page all count as reached.
    const isAtEnd = scrollY > 0 && scrollY + innerHeight >= root.scrollHeight - 2;
    const line = isAtEnd ? innerHeight : (Number.parseFloat(getComputedStyle(root).scrollPaddingTop) || 0) + REACH;
    const shown = entries.flatMap(({ link, heading }) =>
      heading?.offsetParent ? { link, top: heading.getBoundingClientRect().top } : [],
    );
    const reached = shown.filter(({ top }) => top <= line);
    const asked = reached.find(({ link, top }) => link.hash === location.hash && top >= 0);
    const link = (asked ?? reached.at(-1) ?? shown[0])?.link;
    if (link === marked) return;
    marked?.removeAttribute('aria-current');
    link?.setAttribute('aria-current', 'true');
    marked = link;
    keepInView(link, outline);
  };

  const schedule = (): void => {
    if (!isWaiting) requestAnimationFrame(update);
    isWaiting = true;
  };
  for (const type of ['scroll', 'resize', 'hashchange']) addEventListener(type, schedule, { passive: true });
  schedule();
}
