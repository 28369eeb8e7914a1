import { all, one } from './dom.ts';
import { targetOf } from './reveal.ts';
import { keepInView } from './scrolling.ts';

/** How far below the point where a link would put it a heading counts as reached. */
const REACH = 48;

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
    const line = (Number.parseFloat(getComputedStyle(root).scrollPaddingTop) || 0) + REACH;
    const shown = entries.filter(({ heading }) => heading?.offsetParent);
    const topOf = ({ heading }: (typeof entries)[number]): number => heading?.getBoundingClientRect().top ?? 0;
    // The last headings never reach the top. There, the one that was asked for wins, or else the last.
    const isAtEnd = scrollY > 0 && scrollY + innerHeight >= root.scrollHeight - 2;
    const { link } =
      (isAtEnd
        ? (shown.find((entry) => entry.link.hash === location.hash && topOf(entry) >= 0) ?? shown.at(-1))
        : (shown.findLast((entry) => topOf(entry) <= line) ?? shown[0])) ?? {};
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
