/** A stretch of a run's text, from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A text node, or a picture, which is indivisible. */
interface Segment extends Span {
  readonly node: Text | HTMLImageElement;
}

/** Inline content as one string, with the way back from offsets to nodes. */
export interface Run {
  readonly text: string;
  readonly segments: readonly Segment[];
}

/** Stands on both sides of a picture's description. */
export const PICTURE = '\uFFFC';

export function flatten(nodes: readonly Node[]): Run {
  const segments: Segment[] = [];
  let text = '';
  const add = (node: Segment['node'], content: string): void => {
    segments.push({ node, start: text.length, end: text.length + content.length });
    text += content;
  };
  const visit = (node: Node): void => {
    if (node instanceof Text) add(node, node.data);
    else if (node instanceof HTMLImageElement) add(node, PICTURE + node.alt + PICTURE);
    else if (node instanceof HTMLBRElement) text += '\n';
    else if (node instanceof HTMLElement) node.childNodes.forEach(visit);
  };
  nodes.forEach(visit);
  return { text, segments };
}

export function segmentsIn({ segments }: Run, { start, end }: Span): Segment[] {
  return segments.filter((segment) => segment.end > start && segment.start < end);
}

/**
 * Wraps a span piece by piece, so that links and emphasis around it stay whole. Text nodes are cut short, which
 * leaves earlier offsets valid: a run's spans must be wrapped from the last to the first.
 */
export function wrapSpan(run: Run, span: Span, tag: string): HTMLElement[] {
  return segmentsIn(run, span).flatMap(({ node, start }) => {
    // Wrapped, the space between the items of a flex row would become an item itself.
    if (node instanceof Text && !node.data.trim() && node.parentElement?.className) return [];
    let piece = node;
    if (node instanceof Text) {
      if (span.end - start < node.length) node.splitText(span.end - start);
      if (span.start > start) piece = node.splitText(span.start - start);
    }
    const wrapper = document.createElement(tag);
    piece.replaceWith(wrapper);
    wrapper.append(piece);
    return wrapper;
  });
}
