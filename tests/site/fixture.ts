const page = (title, body = 'Some text.') => `---\ndescription: About ${title}.\n---\n\n# ${title}\n\n${body}\n`;
const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;
const tab = (name, body) => `<Tab heading="${name}" group="${name.toLowerCase()}">\n\n${body}\n\n</Tab>`;
const tabs = (...list) => `<Tabs>\n${list.join('\n')}\n</Tabs>`;
const filler = (count) => 'A paragraph that takes up room.\n\n'.repeat(count);

const KITCHEN = [
  'See [the install guide](./install.mdx#steps), [a hidden heading](#on-windows) and [the secret](#secret).',
  '## Callouts',
  ...['->', '~>', '!>', '=>'].map((mark) => `${mark} **Note:** some \`code\` and [a link](/acme/docs/install).`),
  '<Tip>\n\nA tip.\n\n</Tip>',
  '## Code',
  fence('shell-session', '$ acme put \\\n    -size=2\nSaved'),
  `<CodeBlockConfig filename="main.hcl" lineNumbers highlight="2">\n\n${fence('hcl', `# Size\nsize = "${'wide '.repeat(40)}"`)}\n\n</CodeBlockConfig>`,
  '[The install guide](./install.mdx#steps) again, and as code: `[a](./install.mdx#steps)`.',
  '## Platforms',
  tabs(tab('Linux', 'Use apt.'), tab('Windows', `### On Windows\n\n${filler(8)}`)),
  filler(12),
  '## More platforms',
  tabs(
    tab('Linux', 'Linux again.'),
    tab('Windows', tabs(tab('Shell', 'In a shell.'), tab('Desktop', 'On the desktop.'))),
  ),
  '## Table',
  `|${' A rather long heading |'.repeat(9)}\n|${'---|'.repeat(9)}\n|${' `an_unbreakable_value` |'.repeat(9)}`,
  `- \`${'very_long_'.repeat(9)}\` - https://example.com/${'path'.repeat(30)}`,
  '<details>\n<summary>Outer</summary>\n<details>\n<summary>Inner</summary>\n<p id="secret">The secret.</p>\n</details>\n</details>',
  filler(20),
].join('\n\n');

const FUNCTIONS = Array.from({ length: 100 }, (_, index) => `fn${String(index).padStart(3, '0')}`);

const NAV = [
  { heading: 'Start' },
  { title: 'Install', path: 'install', badge: { text: 'New' } },
  { title: 'Kitchen', path: 'kitchen' },
  { divider: true },
  {
    title: 'Concepts',
    routes: [
      { title: 'Overview', path: 'concepts' },
      { title: 'The <code>widget</code> block', path: 'concepts/widgets', alias: 'sprocket' },
      { title: 'Listed twice', href: '/docs/twice' },
    ],
  },
  { title: 'Functions', routes: FUNCTIONS.map((name) => ({ title: name, path: `functions/${name}` })) },
  { title: 'Hidden twin', path: 'twice', hidden: true },
  { title: 'Unlisted', path: 'concepts/unlisted', hidden: true },
  { title: 'Blog', href: 'https://blog.example.com/' },
];

const listed = (...paths) => paths.map((path) => ({ title: path, path }));
const under = (folder, files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [folder + name, text]));

/** Two products that share a prefix, one of them in four versions, and a page at the root. */
export const PRODUCTS = {
  'portolan.yaml': {
    title: 'Acme & Co',
    site: 'https://docs.example.com',
    base: '/handbook',
    accent: '#ffd400',
    editUrl: 'https://git.example.com/edit/main/',
    header: { links: [{ title: 'Status', href: 'https://status.example.com/' }] },
    footer: { text: '© <Acme>', links: [{ title: 'About', href: '/about' }] },
    products: { acme: { title: 'Acme', description: 'Makes widgets.' }, kit: { title: 'Kit', path: 'acme' } },
  },
  'about.md': page('About `<us>` & them'),
  ...under('acme/v4.x (beta)/', {
    'data/docs-nav-data.json': listed('install'),
    'content/docs/install.mdx': page('Install', '## Steps\n\nRun the new installer.'),
  }),
  ...under('acme/v3.x/', {
    'data/docs-nav-data.json': NAV,
    'data/cli-nav-data.json': listed(''),
    'redirects.json': [{ source: '/acme/docs/widgets', destination: '/acme/docs/concepts/widgets', permanent: true }],
    'openapi.json': {
      openapi: '3.1.0',
      info: { title: 'Acme API', version: '3' },
      paths: {
        '/widgets': {
          get: { operationId: 'listWidgets', tags: ['Widgets'], responses: { 200: { description: 'OK' } } },
        },
      },
    },
    'content/cli/index.mdx': page('Command line'),
    'content/partials/steps.mdx': '## Steps\n\nRun the\ninstaller.\n',
    'content/docs/install.mdx': page('Install', "@include 'steps.mdx'"),
    'content/docs/kitchen.mdx': page('Kitchen', KITCHEN),
    'content/docs/twice.mdx': page('Twice'),
    'content/docs/concepts/index.mdx': page('Concepts'),
    'content/docs/concepts/widgets.mdx': page('Widgets'),
    'content/docs/concepts/unlisted.mdx': page('Unlisted'),
    ...Object.fromEntries(FUNCTIONS.map((name) => [`content/docs/functions/${name}.mdx`, page(name)])),
  }),
  ...under('acme/v2.x/', {
    'data/docs-nav-data.json': listed('install', 'widgets', 'concepts'),
    'content/docs/install.mdx': page('Install', '## Steps\n\nRun the installer.'),
    'content/docs/widgets.mdx': page('Widgets'),
    'content/docs/concepts.mdx': page('Concepts'),
  }),
  ...under('acme/v1.x/', {
    'data/docs-nav-data.json': listed('concepts'),
    'content/docs/concepts.mdx': page('Concepts'),
  }),
  ...under('kit/v1.x/', {
    'data/kit-nav-data.json': listed('start'),
    'content/kit/start.mdx': page('Start'),
  }),
};

/** One page in `count` versions. The oldest lacks it, and the next has other words. */
export function manyVersions(count) {
  const files = {};
  for (let minor = 0; minor < count; minor++) {
    files[`v1.${minor}.x/index.md`] = page('Home');
    if (minor) files[`v1.${minor}.x/guide.md`] = page('Guide', minor === 1 ? 'Old words.' : 'New words.');
  }
  return files;
}
