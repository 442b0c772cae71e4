/** Runs in the page. Adds up the time in pointer handlers and frame callbacks, with the style and layout they cause. */
export function installStopwatch() {
  const request = window.requestAnimationFrame.bind(window);
  const { addEventListener } = EventTarget.prototype;
  let total = 0;
  let hasChanged = false;

  const timed = (callback, isFrame) => (argument) => {
    const start = performance.now();
    callback(argument);
    if (isFrame) document.body.getBoundingClientRect(); // Forces the style and layout work that is pending.
    total += performance.now() - start;
    if (!hasChanged) return;
    window.stopwatch.steps.push(total);
    [total, hasChanged] = [0, false];
  };
  EventTarget.prototype.addEventListener = function (type, listener, options) {
    addEventListener.call(this, type, type.startsWith('pointer') ? timed(listener) : listener, options);
  };
  window.requestAnimationFrame = (callback) => {
    window.stopwatch.frameRequests++;
    return request(timed(callback, true));
  };

  window.stopwatch = {
    frameRequests: 0,
    /** For each frame that changed the picture, the time since the one before. */
    steps: [],
    onFrame: () => (hasChanged = true),
    /** The times of a bare putImageData of all of `canvas`, one a frame. */
    async bare(canvas, count) {
      const context = canvas.getContext('2d');
      const image = context.getImageData(0, 0, canvas.width, canvas.height);
      const times = [];
      while (times.length < count) {
        await new Promise(request);
        const start = performance.now();
        context.putImageData(image, 0, 0);
        times.push(performance.now() - start);
      }
      return times;
    },
  };
}
