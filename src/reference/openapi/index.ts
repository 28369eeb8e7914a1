export { type LoadOptions, loadApi } from './load/index.ts';
export type { Api } from './model.ts';
export { apiReference } from './pages/index.ts';
