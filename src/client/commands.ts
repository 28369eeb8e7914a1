const PROMPT = /^\s*\$ +/;
const SESSION_LANGUAGE = /session|^console$|^terminal$/;
/** What the shell reads as one piece: an escape, a quoted string, a comment, a here-document's start, a lone quote. */
const TOKEN = /\\.|'[^']*'|"(?:\\.|[^"\\])*"|(?<=^|\s)#[^\n]*|(?<!<)<<-? *(['"]?)([\w-]+)\1|(['"])/gs;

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
  for (const line of rest) {
    const awaited = awaitedBy(command.join('\n'));
    if (!awaited || (awaited !== 'text' && PROMPT.test(line))) break;
    // A transcript may show the shell's second prompt. After a backslash, `>` is more likely a redirection.
    const hasSecondPrompt = /^> /.test(rest[0] as string) && (awaited !== 'line' || /^> +-/.test(rest[0] as string));
    command.push(hasSecondPrompt ? line.replace(/^> ?/, '') : line);
  }
  return command.map((line) => line.replace(/\\\s+$/, '\\'));
}

/** Why the shell would ask for more: to end a here-document, to close a quote, or to continue the line. */
function awaitedBy(command: string): 'text' | 'quote' | 'line' | undefined {
  for (const { 2: delimiter, 3: loneQuote, index } of command.matchAll(TOKEN)) {
    if (loneQuote) return 'quote';
    if (!delimiter) continue;
    const end = new RegExp(`\\n\\s*${delimiter}[ \\t]*(?=\\n|$)`).exec(command.slice(index));
    return end ? awaitedBy(command.slice(0, index) + command.slice(index + end.index + end[0].length)) : 'text';
  }
  return /(\\|\||&&)[ \t]*$/.test(command) ? 'line' : undefined;
}
