import { memoize } from '../../../files/memo.ts';
import { startOf } from '../../../problems/problem.ts';
import { withHeadings } from '../../headings.ts';
import type { Atlas } from './atlas.ts';

/** The ids of the headings in the API's own description. */
export const introductionIds = memoize(({ api, context }: Atlas): readonly string[] => {
  const ids: string[] = [];
  withHeadings(
    context.prose(api.description ?? '', [], () => startOf(api.source.name)),
    (heading) => {
      ids.push(heading.slug);
      return '';
    },
  );
  return ids;
});
