import { type CameraOptions, type CameraSettings, SETTING_NAMES } from './options.js';
import type { CameraState } from './types.js';

/** Every setting, so that a prop that has gone away goes back to its default. */
export function settingsOf(props: CameraSettings): CameraOptions {
  return Object.fromEntries(SETTING_NAMES.map((name) => [name, props[name]]));
}

export function isSameState(a: CameraState | null | undefined, b: CameraState | null | undefined): boolean {
  return !!a && !!b && a.x === b.x && a.y === b.y && a.zoom === b.zoom && a.rotation === b.rotation;
}

/** The element has reported the failure already. */
export function ignoreFailure(): void {}
