const MEGABYTE = 1024 * 1024;

/** Far above real use: past these, input is refused instead of exhausting time or memory. */
export const LIMITS = {
  pageBytes: 10 * MEGABYTE,
  dataBytes: 128 * MEGABYTE,
  includeDepth: 20,
  /** Characters of a page with every include expanded. */
  expandedLength: 20 * MEGABYTE,
  includesPerPage: 10_000,
  /** Tags, lists and quotes inside one another. */
  nesting: 200,
  yamlAliases: 10_000,
  schemaDepth: 200,
} as const;
