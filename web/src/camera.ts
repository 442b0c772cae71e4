import { defineZoomCanvas } from './camera/element.js';

export { createCamera } from './camera/create.js';
export type { ZoomCanvasElement, ZoomCanvasEventMap } from './camera/element.js';
export { type Gesture, type GestureOptions, type GestureWatcher, watchGestures } from './camera/gestures.js';
export type { CameraCallbacks, CameraOptions, CameraSettings } from './camera/options.js';
export type * from './camera/types.js';

defineZoomCanvas();
