import { capitalize, code } from '../wording.ts';
import { type Change, operationLabel } from './change.ts';
import { type Chapter, outlineOf, summaryOf, type Topic } from './outline.ts';

const MAX_OPERATIONS_NAMED = 10;

export const API_DIFF_FORMATS = { text: asText, json: asJson, markdown: asMarkdown };

function asJson(changes: readonly Change[]): string {
  const entries = changes.map(({ breaking, message, uses }) => {
    const operations = uses.map(({ operation }) => operationLabel(operation));
    return { breaking, operation: operations[0], message, ...(operations.length > 1 && { operations }) };
  });
  return `${JSON.stringify({ changes: entries }, null, 2)}\n`;
}

function asText(changes: readonly Change[]): string {
  const topicLines = (topic: Topic, { id }: Chapter): string[] => [
    ...namesOf(topic).map((name) => `  ${name.replace(/^`+ ?| ?`+$/g, '')}`),
    ...(id === 'new-operations' ? [] : topic.changes.map(({ message }) => `    - ${message}`)),
    '',
  ];
  const chapters = outlineOf(changes).flatMap((chapter) => [
    chapter.title,
    '',
    ...chapter.topics.flatMap((topic) => topicLines(topic, chapter)),
  ]);
  return [...chapters, `${capitalize(summaryOf(changes))}.\n`].join('\n');
}

function asMarkdown(changes: readonly Change[]): string {
  const topicLines = (topic: Topic, { id }: Chapter): string[] =>
    id === 'new-operations'
      ? namesOf(topic).map((name) => `- ${name}`)
      : [`- ${namesOf(topic).join(', ')}`, ...topic.changes.map(({ message }) => `  - ${message}`)];
  const chapters = outlineOf(changes).map(
    (chapter) => `## ${chapter.title}\n\n${chapter.topics.flatMap((topic) => topicLines(topic, chapter)).join('\n')}\n`,
  );
  return [`${capitalize(summaryOf(changes))}.\n`, ...chapters].join('\n');
}

/** Only a shared schema's operations are cut short: elsewhere each operation is a change of its own. */
function namesOf({ operations, changes }: Topic): string[] {
  const names = operations.map((operation) => code(operationLabel(operation)));
  const isCut = changes.every(({ schema }) => schema !== undefined);
  const hidden = isCut ? names.length - MAX_OPERATIONS_NAMED : 0;
  return hidden > 1 ? [...names.slice(0, MAX_OPERATIONS_NAMED), `and ${hidden} more`] : names;
}
