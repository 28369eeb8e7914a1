import { counted } from '../../../html/counted.ts';
import type { Field } from '../../fields/index.ts';
import type { Server, ServerVariable } from '../model.ts';
import { shown } from './facts.ts';
import { locator, type Sheet } from './sheet.ts';

export function writeServers(sheet: Sheet, servers: readonly Server[]): void {
  const id = sheet.heading(2, 'servers', servers.length > 1 ? 'Servers' : 'Server');
  const fields = servers.filter(({ url }) => url).map(serverField);
  if (servers.every(({ url }) => !url || url.startsWith('/'))) {
    const text =
      'This description names no host. The samples use a placeholder: enter your own server under “Try it” on any operation.';
    sheet.add(`<p>${text}</p>`, text);
  }
  sheet.fields(fields, id);
}

function serverField({ url, name, description, variables, origin }: Server, index: number): Field {
  const group = { label: counted(variables.length, 'variable'), fields: variables.map(variableField), open: true };
  return {
    name: url,
    anchor: `${index + 1}`,
    type: name,
    description,
    locate: locator(origin),
    children: variables.length ? [group] : [],
  };
}

function variableField({ name, description, values, default: value }: ServerVariable): Field {
  const allowed = values.length ? [{ label: 'Allowed values', values: values.map(shown) }] : [];
  return { name, description, facts: [{ label: 'Default', values: [shown(value)] }, ...allowed] };
}
