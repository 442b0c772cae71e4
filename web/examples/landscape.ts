/** The URL of a drawing of wooded hills, 1500 by 1000, so that the gallery needs no photographs. */
export function landscape(hue: number): string {
  const ridges = [0, 1, 2, 3, 4].map((depth) => {
    const height = (x: number): number =>
      430 + depth * 110 + 55 * Math.sin(x / 210 + hue + depth * 2.1) + 18 * Math.sin(x / 67 + hue * depth);
    const xs = Array.from({ length: 301 }, (_, index) => index * 5);
    const trees = xs
      .filter((x) => Math.sin(x * x + depth) > 0.2 * depth && Math.sin(x / 90 + depth + hue) > 0)
      .map((x) => {
        const size = (2 + depth * 1.8) * (1 + 0.3 * Math.sin(x));
        return `M${x - size} ${height(x) + size}l${size} ${-size * 5}l${size} ${size * 5}z`;
      });
    const hill = `M0 1000${xs.map((x) => `L${x} ${height(x)}`).join('')}V1000z`;
    return `<path fill="hsl(${hue - depth * 6} 38% ${62 - depth * 12}%)" d="${hill}${trees.join('')}"/>`;
  });
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1500 1000">
    <linearGradient id="sky" x2="0" y2="1">
      <stop stop-color="hsl(${hue} 60% 68%)"/><stop offset=".5" stop-color="hsl(${hue + 25} 85% 90%)"/>
    </linearGradient>
    <rect width="1500" height="1000" fill="url(#sky)"/>
    <circle cx="${350 + hue * 3}" cy="260" r="70" fill="#fffbe8"/>${ridges.join('')}</svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
