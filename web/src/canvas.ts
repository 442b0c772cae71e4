export type * from './camera/types.js';
export { createCanvas } from './canvas/create.js';
export type * from './canvas/items.js';
export type * from './canvas/types.js';
