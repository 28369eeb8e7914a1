export const STARTER_CONFIG = `title: My documentation

# Where the site is published. It turns on canonical URLs and the sitemap.
# site: https://docs.example.com

# logo: logo.svg
# accent: '#0b7285'
`;

/** The pages that `init` writes, by file name. */
export const STARTER: Readonly<Record<string, string>> = {
  'index.md': `---
title: Welcome
description: Where to start with this documentation.
---

Every Markdown or MDX file in this folder is a page, and the sidebar follows the folders.

- [Write a page](./guides/writing.mdx)
- [Publish the site](./guides/publishing.md)
- [See the API reference](api:listNotes), which is made from \`openapi.yaml\`
`,

  'guides/writing.mdx': `---
title: Write a page
description: Markdown, callouts, tabs and links.
order: 1
---

Run the dev server, edit this file and save it. The browser shows the change.

<Tabs>
<Tab heading="npm">

\`\`\`shell
npx portolan dev
\`\`\`

</Tab>
<Tab heading="pnpm">

\`\`\`shell
pnpm portolan dev
\`\`\`

</Tab>
</Tabs>

## Links

Link to a file, as in [Check the links](./publishing.md#check-the-links), and Portolan finds its URL.

> [!TIP]
> A broken link fails the build, with its file and line.

## Versions

To keep several versions, move the pages into folders such as \`v1.x\` and \`v2.x\`.
`,

  'guides/publishing.md': `---
title: Publish the site
description: Build static files for any web server.
order: 2
---

## Build

\`\`\`shell
npx portolan build
npx portolan preview
\`\`\`

The site is now in \`dist\`. Upload that folder to any static host.

## Check the links

This reports what a build would, and writes nothing:

\`\`\`shell
npx portolan check
\`\`\`
`,

  'openapi.yaml': `openapi: 3.1.0
info:
  title: Notes API
  version: '1.0'
  description: An example. Replace this file with your own description, or delete it.
servers:
  - url: https://api.example.com
paths:
  /notes:
    get:
      operationId: listNotes
      summary: List notes
      tags: [Notes]
      parameters:
        - name: limit
          in: query
          description: The most notes to return.
          schema: { type: integer, default: 20 }
      responses:
        '200':
          description: The notes, newest first.
          content:
            application/json:
              schema:
                type: array
                items: { $ref: '#/components/schemas/Note' }
components:
  schemas:
    Note:
      type: object
      required: [id, text]
      properties:
        id: { type: integer, examples: [7] }
        text: { type: string, examples: [Water the plants] }
`,
};
