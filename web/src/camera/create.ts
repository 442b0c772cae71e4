import type { Surface } from '../lifetime.js';
import { connect } from './connect.js';
import { type CameraEngine, loadClasses } from './engine.js';
import { CALLBACKS, type CameraOptions, checkOptions } from './options.js';
import type { Camera } from './types.js';

/** A camera that takes its input and size from `element`. It draws nothing: do that in `onFrame`. */
export function createCamera(element: Surface, options: CameraOptions = {}): Camera {
  return connect<CameraEngine>(element, options, {
    name: 'camera',
    callbacks: CALLBACKS,
    check: checkOptions,
    async load() {
      const { WasmCamera } = await loadClasses();
      return (settings, size) => new WasmCamera(settings, size);
    },
  }).camera;
}
