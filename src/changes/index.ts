export { withApiHistory } from './api/history.ts';
export { changesPage } from './pages/changes-page.ts';
