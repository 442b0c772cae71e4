// The cost of a pinch step against the length of the text, on logarithmic axes.

const COLORS = ['#0072b2', '#d55e00', '#cc79a7', '#009e73'];
const [LEFT, RIGHT, TOP, BOTTOM] = [64, 470, 40, 320];

/** `lines` are `{ name, points }`, and a point is `[kilobytes, ms]`. */
export function plot(lines) {
  const all = lines.flatMap(({ points }) => points);
  const decades = (axis) => {
    const logs = all.map((point) => Math.log10(point[axis]));
    const [low, high] = [Math.floor(Math.min(...logs)), Math.ceil(Math.max(...logs))];
    return Array.from({ length: high - low + 1 }, (_, index) => 10 ** (low + index));
  };
  const scale = (ticks, from, to) => (value) =>
    Math.round(from + ((to - from) * Math.log(value / ticks[0])) / Math.log(ticks.at(-1) / ticks[0]));
  const [across, up] = [decades(0), decades(1)];
  const [x, y] = [scale(across, LEFT, RIGHT), scale(up, BOTTOM, TOP)];
  const label = (left, top, anchor, text) => `<text x="${left}" y="${top}" text-anchor="${anchor}">${text}</text>`;
  const drawn = lines.map(({ name, points }, index) => {
    const places = points.map(([size, cost]) => [x(size), y(cost)]);
    const dots = places.map(([left, top]) => `<circle cx="${left}" cy="${top}" r="3"/>`).join('');
    const path = `<polyline points="${places.join(' ')}" fill="none" stroke="${COLORS[index]}" stroke-width="2"/>`;
    return `<g fill="${COLORS[index]}">${path}${dots}${label(RIGHT + 14, TOP + 5 + 22 * index, 'start', name)}</g>`;
  });
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 660 370" font-family="sans-serif" font-size="13" fill="#333">',
    '<rect width="660" height="370" fill="#fff"/>',
    label(LEFT - 40, 20, 'start', 'Median pinch step: script, style and layout, in ms'),
    ...up.map((cost) => `<path d="M${LEFT} ${y(cost)}H${RIGHT}" stroke="#ddd"/>`),
    ...up.map((cost) => label(LEFT - 8, y(cost) + 4, 'end', cost)),
    ...across.map((size) => label(x(size), BOTTOM + 20, 'middle', size)),
    label((LEFT + RIGHT) / 2, BOTTOM + 40, 'middle', 'Length of the text, KB'),
    ...drawn,
    '</svg>\n',
  ].join('\n');
}
