import type { Link } from '../../catalog/body.ts';
import type { Highlighter } from '../../highlight/highlighter.ts';
import type { Element, Node, Place } from '../tree.ts';

/** What turning a tree into HTML needs from the page, or the API description, that the tree came from. */
export interface Host {
  readonly highlighter: Highlighter;
  /** Returns the slot that stands for the link's URL. */
  link(target: string, kind: Link['kind'], at: Place): string;
  /** Returns the slot for a piece of MDX that only Astro can render. */
  piece(source: string): string;
  /** Whether a component is imported or registered. */
  isOwners(name: string): boolean;
  /** Whether this file may hold JavaScript. */
  isModule(file: number): boolean;
  embed(kind: 'operation' | 'schema', name: string, node: Element): string;
  unknownComponent(node: Element): void;
}

export interface Renderer extends Host {
  html(nodes: readonly Node[]): string;
  /** Children as a line of text: without the paragraph that Markdown put around them. */
  inline(nodes: readonly Node[]): string;
  /** A prop as plain text. An expression becomes a slot, which escaping leaves alone. */
  prop(node: Element, ...names: string[]): string | undefined;
  /** A prop that holds a URL, ready for an attribute. */
  url(node: Element, name: string, kind?: Link['kind']): string | undefined;
}
