import type { ListenOptions } from '../serve/listen.ts';
import { startPreview } from '../serve/preview.ts';

export async function preview({ out, ...address }: ListenOptions & { readonly out: string }): Promise<number> {
  const { url } = await startPreview({ dir: out, ...address });
  console.error(`Serving ${out} at ${url}`);
  return 0;
}
