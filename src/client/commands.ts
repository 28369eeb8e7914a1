const PROMPT = /^\s*\$ +/;
const SESSION_LANGUAGE = /session|^console$|^terminal$/;
/** An escape, a quoted string or a comment, none of which asks for more; a here-document's start; a lone quote or bracket. */
const TOKEN = /\\.|'[^']*'|"(?:\\.|[^"\\])*"|(?<=^|\s)#[^\n]*|(?<!<)<<-? *(['"]?)([\w-]+)\1|(['"()])/gs;

/** What a reader wants from a code block: of a shell session the commands alone, and otherwise all of it. */
export function textToCopy(code: string, language = ''): string {
  const lines = code.split('\n');
  const opening = lines.find((line) => !/^\s*(#|$)/.test(line)) ?? '';
  const isSession = SESSION_LANGUAGE.test(language) ? lines.some((line) => PROMPT.test(line)) : PROMPT.test(opening);
  if (!isSession) return code;

  const commands: string[] = [];
  for (let start = 0; start < lines.length; start++) {
    if (!PROMPT.test(lines[start] as string)) continue;
    const command = commandAt(lines.slice(start));
    commands.push(command.join('\n'));
    start += command.length - 1;
  }
  return commands.join('\n');
}

/** The lines of the command that `lines` opens with, without its prompt. */
function commandAt([first = '', ...rest]: readonly string[]): string[] {
  const command = [first.replace(PROMPT, '')];
  const next = rest[0] ?? '';
  for (const line of rest) {
    const awaited = awaitedBy(command.join('\n'));
    if (!awaited || (awaited !== 'text' && PROMPT.test(line))) break;
    // A transcript may show the shell's second prompt. After a backslash, `>` is more likely a redirection.
    const hasSecondPrompt = (awaited === 'line' ? /^> +-/ : /^> /).test(next);
    command.push(hasSecondPrompt ? line.replace(/^> ?/, '') : line);
  }
  // A quote or bracket that never closes is a slip of the author's, and what follows is output.
  const isUnclosed = awaitedBy(command.join('\n')) === 'closing';
  const kept = isUnclosed
    ? command.slice(0, command.findIndex((line) => !/\\\s*$/.test(line)) + 1 || undefined)
    : command;
  return kept.map((line) => line.replace(/\\\s+$/, '\\'));
}

/** Why the shell would ask for more: to end a here-document, to close a quote or bracket, or to continue the line. */
function awaitedBy(command: string): 'text' | 'closing' | 'line' | undefined {
  let depth = 0;
  for (const { 2: delimiter, 3: mark, index } of command.matchAll(TOKEN)) {
    if (mark === '(') depth++;
    else if (mark === ')') depth--;
    else if (mark) return 'closing';
    if (!delimiter) continue;
    const end = new RegExp(`\\n\\s*${delimiter}[ \\t]*(?=\\n|$)`).exec(command.slice(index));
    return end ? awaitedBy(command.slice(0, index) + command.slice(index + end.index + end[0].length)) : 'text';
  }
  if (/(\\|\||&&)[ \t]*$/.test(command)) return 'line';
  return depth > 0 ? 'closing' : undefined;
}
