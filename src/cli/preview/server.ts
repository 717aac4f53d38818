import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, relative, sep } from 'node:path';
import { messageOf, QuoinError } from '../../pdf/base/errors.js';
import type { Outcome, Rendered, Status } from './protocol.js';

const LOOPBACK = '127.0.0.1';
const DEFAULT_PORT = 4680;
/** Any port, since a tunnel or a container may forward from another. It is the name that rebinding cannot forge. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.wasm': 'application/wasm',
};

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy':
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' data: blob:; font-src 'self' data:",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

/** The page's own files by URL. A request is only ever looked up here, and never made into a path. */
function listAssets(folder: string): Map<string, string> {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
  const assets = new Map(paths.map((path) => [`/${relative(folder, path).replaceAll(sep, '/')}`, path]));
  return assets.set('/', join(folder, 'index.html'));
}

function reply(
  response: ServerResponse,
  status: number,
  body: string | Uint8Array,
  type = 'text/plain',
): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': type }).end(body);
}

/** Serves the page, the last good PDF with its boxes, and a stream of changes. */
export class PreviewServer {
  readonly #http = createServer((request, response) => {
    this.#answer(request, response).catch((error: unknown) => reply(response, 500, messageOf(error)));
  });
  readonly #assets: ReadonlyMap<string, string>;
  readonly #listeners = new Set<ServerResponse>();
  #status: Status;
  #rendered: Rendered | undefined;

  constructor(source: string, assetFolder: string) {
    this.#assets = listAssets(assetFolder);
    this.#status = { source, busy: true };
  }

  /** Resolves to the page's address. Without a port it takes the usual one, or else any that is free. */
  async listen(port?: number): Promise<string> {
    try {
      await once(this.#http.listen(port ?? DEFAULT_PORT, LOOPBACK), 'listening');
    } catch (cause) {
      if (port === undefined) return this.listen(0);
      const message = `The port ${port} cannot be used: ${messageOf(cause)}`;
      throw new QuoinError('port-unavailable', message, 'Choose another, or leave --port out.', { cause });
    }
    return `http://${LOOPBACK}:${(this.#http.address() as AddressInfo).port}/`;
  }

  close(): void {
    this.#http.close();
    this.#http.closeAllConnections();
  }

  started(): void {
    this.#update({ busy: true });
  }

  finished(outcome: Outcome): void {
    if ('error' in outcome) this.#update({ busy: false, error: outcome.error });
    else {
      this.#rendered = outcome.rendered;
      const { password, warnings } = outcome.rendered;
      this.#update({
        busy: false,
        error: undefined,
        document: { version: randomUUID(), password, warnings },
      });
    }
  }

  #update(change: Partial<Status>): void {
    this.#status = { ...this.#status, ...change };
    for (const listener of this.#listeners) this.#tell(listener);
  }

  #tell(listener: ServerResponse): void {
    listener.write(`data: ${JSON.stringify(this.#status)}\n\n`);
  }

  async #answer({ headers, method, url = '' }: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!OWN_HOST.test(headers.host ?? ''))
      return reply(response, 403, 'The preview answers only as localhost.');
    if (method !== 'GET' && method !== 'HEAD') return reply(response, 405, 'The preview is read-only.');
    const [path] = url.split('?');
    if (path === '/events') {
      response.writeHead(200, { ...HEADERS, 'Content-Type': 'text/event-stream' }).write('retry: 500\n');
      this.#listeners.add(response.on('close', () => this.#listeners.delete(response)));
      return this.#tell(response);
    }
    if (path === '/document.pdf' && this.#rendered)
      return reply(response, 200, this.#rendered.pdf, 'application/pdf');
    const boxes = this.#rendered?.boxes[Number(/^\/boxes\/(\d+)$/.exec(path)?.[1]) - 1];
    if (boxes) return reply(response, 200, boxes, 'application/json');
    const asset = this.#assets.get(path);
    if (!asset) return reply(response, 404, 'Not found.');
    reply(response, 200, await readFile(asset), TYPES[extname(asset)] ?? 'application/octet-stream');
  }
}
