import type { Version } from '../catalog/model.ts';
import { newestFirst } from '../catalog/version-order.ts';

const SECTION =
  /<!--+\s*BEGIN:\s*(([\w -]+):(?:only|([<>]?=|[<>])(v\d[\w.]*)))\b.*?-->([\s\S]*?)<!--+\s*END:\s*\1\b.*?-->/g;

/** The short names that HashiCorp's pages use for two of its products. */
const PRODUCT_NAMES: Readonly<Record<string, readonly string[]>> = {
  tfc: ['terraformdocscommon', 'terraformcloud', 'hcpterraform'],
  tfenterprise: ['terraformenterprise'],
};

/**
 * Blanks what `<!-- BEGIN: Acme:>=v1.2.x -->` and `<!-- BEGIN: Acme:only -->` keep from this version. The lines
 * stay, so that problems below keep their numbers.
 */
export function applyConditions(text: string, version: Version): string {
  if (!text.includes('BEGIN:')) return text;
  return text.replace(SECTION, (whole, _, product: string, operator = '', wanted = '', content: string) => {
    const isKept = operator
      ? !namesProduct(product, version) || satisfies(version, operator, wanted)
      : namesProduct(product, version);
    return whole.replace(content, () => (isKept ? applyConditions(content, version) : content.replace(/.+/g, '')));
  });
}

/** The only product of a site has no id, and answers to any name. */
function namesProduct(written: string, { product }: Version): boolean {
  const fold = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
  const names = [
    fold(written),
    ...(Object.hasOwn(PRODUCT_NAMES, fold(written)) ? (PRODUCT_NAMES[fold(written)] ?? []) : []),
  ];
  return !product.id || names.includes(fold(product.id)) || names.includes(fold(product.title));
}

function satisfies({ name }: Version, operator: string, wanted: string): boolean {
  const order = name ? newestFirst({ name }, { name: wanted }) : -1;
  return operator.includes(order === 0 ? '=' : order < 0 ? '>' : '<');
}
