import { createElement, FILL } from '../dom.js';
import type { Engine } from './engine.js';
import { coarseness, Pace, SETTLES_AFTER } from './pace.js';
import { Strips, type Work } from './strips.js';
import type { Surface, SurfaceSize } from './surface.js';
import { Thumb } from './thumb.js';

/** Puts the engine's picture on screen: in strips while it moves, and in the reader's canvas once it is still. */
export class Presenter {
  readonly #engine: Engine;
  readonly #memory: WebAssembly.Memory;
  readonly #surface: Surface;
  readonly #sharp: Strips;
  readonly #coarse: Strips;
  readonly #thumb = new Thumb();
  readonly #pace = new Pace();
  /** Undefined while the canvas is shown. */
  #shown: Strips | undefined;
  #movedAt = -Infinity;
  #canUseStrips = false;
  #idleWork: Work | undefined;

  constructor(engine: Engine, memory: WebAssembly.Memory, surface: Surface, signal: AbortSignal) {
    this.#engine = engine;
    this.#memory = memory;
    this.#surface = surface;
    this.#sharp = new Strips(engine, memory);
    this.#coarse = new Strips(engine, memory);
    // In a shadow tree, so that a page's rules and queries for `canvas` meet only the one that it knows.
    const cover = createElement('div', { ...FILL, pointerEvents: 'none', direction: 'ltr' });
    cover.ariaHidden = 'true';
    cover.attachShadow({ mode: 'closed' }).append(this.#sharp.element, this.#coarse.element, this.#thumb.element);
    surface.canvas.after(cover);
    // Whatever the page's rules say, it must take over from the strips at once.
    surface.canvas.style.setProperty('transition', 'none', 'important');
    signal.addEventListener('abort', () => {
      for (const strips of [this.#sharp, this.#coarse]) strips.clear();
      cover.remove();
    });
  }

  /** Call it in every frame. `hasMoved` is for a change that more will follow, as in a gesture. */
  present(size: SurfaceSize, time: number, hasChanged: boolean, hasMoved: boolean): void {
    const [engine, began] = [this.#engine, performance.now()];
    const [scrolls, isAnimating] = [!Number.isNaN(engine.scrolled_content()), engine.is_animating()];
    const strips = this.#pace.isCoarse(engine, time, size.scale) && !scrolls ? this.#coarse : this.#sharp;
    const wasInMotion = time - this.#movedAt < SETTLES_AFTER;
    if (hasMoved && !wasInMotion) this.#canUseStrips = this.#surface.isOneToOne();
    if (hasMoved) this.#movedAt = time;

    // After a scroll, the strips serve on while the scrollbar fades over them.
    const staysInStrips = isAnimating && (wasInMotion || (hasChanged && strips.isCurrent()));
    if (this.#canUseStrips && (hasMoved || staysInStrips) && !engine.is_overview()) {
      if (!hasChanged && strips === this.#shown) return;
      this.#idleWork = undefined;
      this.#reveal(strips);
      this.#thumb.show(scrolls ? engine.scrollbar() : [], size.height);
      void [...strips.allocate(size, strips === this.#sharp ? 1 : coarseness(size.scale)), ...strips.paint(size)];
      if (strips === this.#sharp && !scrolls) this.#pace.noteSharpFrame(began);
    } else if (hasChanged || this.#shown || this.#surface.needsPicture(size)) {
      this.#surface.present(this.#memory, engine.paint(size.pixelWidth, size.pixelHeight), size);
      this.#reveal(undefined);
      this.#thumb.show([], size.height);
      if (isAnimating) this.#pace.noteSharpFrame(began);
      this.#idleWork = engine.is_overview() ? undefined : this.#prepare(size);
    }
  }

  /** Whether the canvas has yet to get the picture, so that frames must go on. */
  isBehind(): boolean {
    return !!this.#shown;
  }

  /** Does a little toward the next gesture, while all is still. Returns whether there is more to do. */
  prepareMore(): boolean {
    return this.#idleWork?.next().done === false;
  }

  *#prepare(size: SurfaceSize): Work {
    if (!this.#surface.isOneToOne()) return;
    yield* this.#sharp.allocate(size, 1);
    yield* this.#sharp.paint(size);
    yield* this.#sharp.rehearse(size);
    if (coarseness(size.scale) < 1) yield* this.#coarse.allocate(size, coarseness(size.scale));
  }

  #reveal(shown: Strips | undefined): void {
    if (shown === this.#shown) return;
    this.#shown = shown;
    for (const strips of [this.#sharp, this.#coarse]) strips.element.style.opacity = strips === shown ? '1' : '0';
    // Not hidden, since it goes on taking events.
    this.#surface.canvas.style.opacity = shown ? '0' : '';
  }
}
