import { once } from 'node:events';
import { createServer } from 'node:http';
import sirv from 'sirv';
import { DIST } from '../../scripts/paths.js';

/** Nothing is served from the root, so that an absolute URL in the product fails. */
export const BASE = '/some/sub-path/';

const BLANK = `<!doctype html><meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><body style="margin: 0"><div id="host" style="height: 100vh"></div>`;

/**
 * Serves a folder on loopback at `url`, and an empty page at `url + 'blank'`.
 * `prepare(file, response)` is awaited first, and may set headers or answer by itself.
 */
export async function serve(folder = DIST, prepare = () => {}) {
  const files = sirv(folder, { dev: true });
  const server = createServer(async (request, response) => {
    if (!request.url.startsWith(BASE)) return response.writeHead(404).end();
    request.url = request.url.slice(BASE.length - 1);
    await prepare(request.url.slice(1), response);
    if (response.writableEnded) return;
    if (request.url === '/blank') return response.writeHead(200, { 'content-type': 'text/html' }).end(BLANK);
    files(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}${BASE}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
