import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const WEB = fileURLToPath(new URL('..', import.meta.url));
export const CRATE = join(WEB, '..');
export const DIST = join(WEB, 'dist');
/** What the Rust build leaves for the TypeScript build. */
export const GENERATED = join(WEB, 'generated');
