export const WOBBLE = [
  [1, 3],
  [-3, -2],
  [2, -3],
];

/** Real touches, through the DevTools protocol. Their times are scripted, so a busy machine changes no speed. */
export class Fingers {
  #session;
  #down = new Map();
  #time = 0;

  static async on(page) {
    const fingers = new Fingers();
    fingers.#session = await page.context().newCDPSession(page);
    return fingers;
  }

  async #send(type, points, wait = 8) {
    this.#time += wait;
    const touchPoints = [...points].map(([id, [x, y]]) => ({ id, x, y }));
    await this.#session.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: this.#time / 1000 });
  }

  /** Lands more fingers, each at `[x, y]`. They are numbered from 0 in the order they land. */
  async land(...points) {
    if (this.#down.size === 0) this.#time = Math.max(this.#time, Date.now());
    for (const point of points) {
      this.#down.set(Math.max(-1, ...this.#down.keys()) + 1, point);
      await this.#send('touchStart', this.#down);
    }
  }

  /** Moves the fingers that are down to `points`, in even steps. */
  async move(points, steps = 6, afterStep = () => {}) {
    const from = [...this.#down];
    for (let step = 1; step <= steps; step++) {
      from.forEach(([id, start], finger) => {
        const along = (value, axis) => value + ((points[finger][axis] - value) * step) / steps;
        this.#down.set(id, start.map(along));
      });
      await this.#send('touchMove', this.#down);
      await afterStep();
    }
  }

  async liftOne(id) {
    await this.#send('touchEnd', [[id, this.#down.get(id)]]);
    this.#down.delete(id);
  }

  /** Lifts all fingers, after resting long enough that nothing is flung unless `fling` is set. */
  async lift({ fling = false } = {}) {
    this.#down.clear();
    await this.#send('touchEnd', [], fling ? 1 : 110);
  }

  async cancel() {
    this.#down.clear();
    await this.#send('touchCancel', []);
  }

  async drag(from, to, options) {
    await this.land(from);
    await this.move([to]);
    await this.lift(options);
  }

  /** A tap by a real finger, which is never still. */
  async tap([x, y]) {
    await this.land([x, y]);
    for (const [dx, dy] of WOBBLE) await this.move([[x + dx, y + dy]], 1);
    await this.lift({ fling: true });
  }

  /** A whole pinch about `center`, from one spread to another. */
  async pinch(center, from, to, afterStep) {
    await this.land(...around(center, from));
    await this.move(around(center, to), 8, afterStep);
    await this.lift();
  }
}

/** Two points, `spread` apart, on either side of a centre. */
export function around([x, y], spread) {
  return [
    [x - spread / 2, y],
    [x + spread / 2, y],
  ];
}
