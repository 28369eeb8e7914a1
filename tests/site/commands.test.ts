import { describe, expect, it } from 'vitest';
import { textToCopy } from '../../src/client/commands.ts';

describe('what the copy button takes from a shell session', () => {
  it.each([
    ['a command without its output', '$ acme status\nReady', 'acme status'],
    ['several commands', '$ cd app\n\n$ acme up\nStarted\n$ acme ls\nweb', 'cd app\nacme up\nacme ls'],
    ['continuation lines', '$ acme put \\\n    -a=1 \\\n    -b=2\nSaved', 'acme put \\\n    -a=1 \\\n    -b=2'],
    ['a continuation in a later command', '$ ls\na\n$ acme \\\n  up\nOK', 'ls\nacme \\\n  up'],
    ['a backslash with a space after it', '$ acme \\ \n  up\nOK', 'acme \\\n  up'],
    [
      'a here-document',
      "$ cat <<EOF\n$ not a prompt\nit's text\nEOF\nDone",
      "cat <<EOF\n$ not a prompt\nit's text\nEOF",
    ],
    ['a quoted here-document', "$ tee a <<-'END' | wc\n  x\n  END\n1", "tee a <<-'END' | wc\n  x\n  END"],
    ['a here-document after a continuation', '$ acme \\\n - << EOT\nx\nEOT\nOK', 'acme \\\n - << EOT\nx\nEOT'],
    ['a here-string', '$ wc <<<word\n1', 'wc <<<word'],
    ['a quote over several lines', '$ acme -d \'{\n  "a": 1\n}\'\nOK', 'acme -d \'{\n  "a": 1\n}\''],
    ['a substitution over several lines', '$ ID=$(acme ls\n  --quiet)\nOK', 'ID=$(acme ls\n  --quiet)'],
    ['an apostrophe in double quotes', '$ echo "it\'s"\nit\'s', 'echo "it\'s"'],
    ['an apostrophe in a comment', "$ ls # don't\na", "ls # don't"],
    ['a quote that never closes', '$ acme get "a\nKey  Value', 'acme get "a'],
    ['a pipe at the end of a line', '$ acme ls |\n  wc -l\n3', 'acme ls |\n  wc -l'],
    ['a redirection on its own line', '$ acme ls \\\n> out.txt', 'acme ls \\\n> out.txt'],
    ["the shell's second prompt", '$ cat <<EOF\n> a\n> EOF\na', 'cat <<EOF\na\nEOF'],
    ['a comment before the first prompt', '# Start it\n$ acme up\nOK', 'acme up'],
    ['a stray backslash before the next prompt', '$ one \\\n$ two', 'one \\\ntwo'],
  ])('%s', (_name, code, expected) => {
    expect(textToCopy(code)).toBe(expected);
  });

  it('finds prompts after output only in a block that is marked as a session', () => {
    expect(textToCopy('Welcome\n$ ls\na', 'shell-session')).toBe('ls');
    expect(textToCopy('Welcome\n$ ls\na', 'text')).toBe('Welcome\n$ ls\na');
  });

  it('copies a block with no prompt whole', () => {
    expect(textToCopy('$name = 1;\n\necho $name;', 'php')).toBe('$name = 1;\n\necho $name;');
    expect(textToCopy('acme up', 'shell-session')).toBe('acme up');
  });
});
