import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { type AddressInfo, isIP } from 'node:net';
import { UsageError } from '../problems/problem.ts';
import { sendText } from './respond.ts';

export interface ListenOptions {
  /** Without one, the first free port from 4321. */
  readonly port?: number;
  /** `true` for every address. Without one, loopback. */
  readonly host?: string | boolean;
}

export interface Listening {
  readonly server: Server;
  readonly origin: string;
  close(): Promise<void>;
}

export type Handler = (request: IncomingMessage, response: ServerResponse) => void | Promise<void>;

const FIRST_PORT = 4321;
const LAST_PORT = FIRST_PORT + 100;

export async function listen(handler: Handler, { port, host }: ListenOptions): Promise<Listening> {
  const server = createServer(async (request, response) => {
    try {
      if (!isOwnHost(request, host)) sendText(response, 403, 'Unknown host. Start the server with --host to allow it.');
      else if (request.method !== 'GET' && request.method !== 'HEAD') {
        sendText(response.setHeader('allow', 'GET, HEAD'), 405, 'Only GET and HEAD are served.');
      } else await handler(request, response);
    } catch (error) {
      console.error(error);
      if (response.headersSent) response.destroy();
      else sendText(response, 500, 'The server failed. Its terminal says why.');
    }
  });
  const address = host === true ? undefined : host || '127.0.0.1';
  await bind(server, address, port);
  const name = typeof host !== 'string' || host === '0.0.0.0' ? 'localhost' : isIP(host) === 6 ? `[${host}]` : host;
  return {
    server,
    origin: `http://${name}:${(server.address() as AddressInfo).port}`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}

/** Another site can point its own name at this machine and then read the answers, so unknown names get none. */
export function isOwnHost(request: IncomingMessage, host: ListenOptions['host']): boolean {
  if (host === true || host === '0.0.0.0' || host === '::' || !request.headers.host) return true;
  const name = URL.parse(`http://${request.headers.host}`)?.hostname.replace(/^\[|\]$/g, '') ?? '';
  return isIP(name) !== 0 || /(?:^|\.)localhost$/.test(name) || name === String(host).toLowerCase();
}

async function bind(server: Server, address: string | undefined, wanted: number | undefined): Promise<void> {
  for (let port = wanted ?? FIRST_PORT; ; port++) {
    try {
      await once(server.listen(port, address), 'listening');
      return;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'EADDRINUSE') {
        throw new UsageError(`Cannot listen on ${address ?? '*'}:${port} (${code}). Choose another --host or --port.`);
      }
      if (wanted !== undefined || port === LAST_PORT)
        throw new UsageError(`Port ${port} is in use. Choose another --port.`);
    }
  }
}
