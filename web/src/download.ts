import { explain } from './errors.js';

const ADVICE = ". Copy it from pinchread/dist, or in Vite set optimizeDeps.exclude: ['pinchread']";

/** Fetches a file, with errors that name it. `advice` is for one that the server does not have. */
export async function download(url: string, advice = ''): Promise<Response> {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`HTTP ${response.status}${response.status === 404 ? advice : ''}`);
    // Many servers answer with their home page. Others give its type to any file that they don't know.
    if (response.headers.get('content-type')?.includes('html') && /^\s*</.test(await response.clone().text())) {
      throw new Error(`it is an HTML page${advice}`);
    }
    return response;
  } catch (cause) {
    throw explain(`${url} could not be fetched`, cause);
  }
}

/** Up to version 7, Vite's development server moves the script into its cache, and leaves the other files behind. */
export function outOfViteCache({ href }: URL): string {
  return href.replace(/(\/node_modules\/)\..+\/deps\//, '$1pinchread/dist/');
}

/** Fetches one of the package's own files. */
export function downloadOwn(url: URL): Promise<Response> {
  return download(outOfViteCache(url), ADVICE);
}

export async function bytesOf(response: Promise<Response>): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await (await response).arrayBuffer());
}

export async function compileWasm(url: URL): Promise<WebAssembly.Module> {
  const response = await downloadOwn(url);
  // Streaming is refused unless the server names the type, which not all do.
  return response.headers.get('content-type') === 'application/wasm'
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** Runs `load` once for all readers. A failure is forgotten, so that a later reader tries again. */
export function shared<T>(load: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return () =>
    (result ??= load().catch((error: unknown) => {
      result = undefined;
      throw error;
    }));
}
