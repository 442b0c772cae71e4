/** Runs in the page. Adds up the time in pointer handlers and frame callbacks, with the style and layout they cause. */
export function installStopwatch() {
  const request = window.requestAnimationFrame.bind(window);
  const { addEventListener } = EventTarget.prototype;
  const { putImageData } = CanvasRenderingContext2D.prototype;
  let total = 0;
  let frame;

  const timed = (callback) => (argument) => {
    const start = performance.now();
    callback(argument);
    document.body.getBoundingClientRect(); // Forces the style and layout work that is pending.
    total += performance.now() - start;
  };
  EventTarget.prototype.addEventListener = function (type, listener, options) {
    addEventListener.call(this, type, type.startsWith('pointer') ? timed(listener) : listener, options);
  };
  window.requestAnimationFrame = (callback) => {
    window.stopwatch.frameRequests++;
    return request(timed(callback));
  };
  CanvasRenderingContext2D.prototype.putImageData = function (image, x, y) {
    frame = { context: this, image };
    putImageData.call(this, image, x, y);
  };

  window.stopwatch = {
    frameRequests: 0,
    /** The time since the last lap, and that of a bare putImageData of the same frame, in a frame of its own. */
    async lap() {
      await new Promise(request);
      await new Promise(request);
      const times = { step: total };
      if (frame) {
        const start = performance.now();
        putImageData.call(frame.context, frame.image, 0, 0);
        times.put = performance.now() - start;
        await new Promise(request);
      }
      total = 0;
      frame = undefined;
      return times;
    },
  };
}
