import { explain } from './errors.js';

/** Fetches a file, with errors that name it. */
export async function download(url: string | URL): Promise<Response> {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return response;
  } catch (cause) {
    throw explain(`${String(url)} could not be fetched`, cause);
  }
}

export async function downloadBytes(url: string | URL): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await (await download(url)).arrayBuffer());
}

export async function compileWasm(url: URL): Promise<WebAssembly.Module> {
  const response = await download(url);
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
