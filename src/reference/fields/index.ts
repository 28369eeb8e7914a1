export { type FieldTreeOptions, fieldAnchor, fieldText, fieldTree } from './html.ts';
export { codeSpan, factsMarkdown, fieldsMarkdown } from './markdown.ts';
export type { Fact, Field, FieldGroup, Flag } from './model.ts';
