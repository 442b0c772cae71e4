// Gives an OpenType font with CFF outlines the TrueType ones that the web engine reads. Glyph numbers stay, and so
// do the tables for shaping.

import { Blob, Face, Font } from 'harfbuzzjs';

/** About how far a curve may stray, in font units. Rounding its points adds up to half a unit. */
const TOLERANCE = 0.3;
const FLAG = { onCurve: 1, shortX: 2, shortY: 4, sameOrPositiveX: 16, sameOrPositiveY: 32 };

const mix = (from, to, share) => from.map((value, axis) => value + (to[axis] - value) * share);
const padded = (bytes) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);

/** Big-endian numbers of `size` bytes each, signed or not. */
function pack(size, values) {
  const bytes = Buffer.alloc(size * values.length);
  values.forEach((value, index) => bytes[value < 0 ? 'writeIntBE' : 'writeUIntBE'](value, index * size, size));
  return bytes;
}

/** The control points of a quadratic spline that follows a cubic curve, and has its tangents at both ends. */
function quadraticControls(start, first, second, end) {
  const twist = Math.hypot(...start.map((_, axis) => end[axis] - 3 * (second[axis] - first[axis]) - start[axis]));
  const count = Math.max(2, Math.ceil(Math.cbrt(twist / 12 / TOLERANCE)));
  const blossom = (a, b, c) =>
    mix(mix(mix(start, first, a), mix(first, second, a), b), mix(mix(first, second, a), mix(second, end, a), b), c);
  return Array.from({ length: count }, (_, index) => {
    const [from, to] = [index / count, (index + 1) / count];
    const byStart = mix(blossom(from, from, from), blossom(from, from, to), 1.5);
    const byEnd = mix(blossom(to, to, to), blossom(from, to, to), 1.5);
    return mix(byStart, byEnd, index / (count - 1));
  });
}

/** Lists of `{ at, isOnCurve }`, which run the other way round than CFF's. */
function contoursOf(commands) {
  const contours = [];
  const add = (at, isOnCurve) => contours.at(-1).push({ at: at.map(Math.round), isOnCurve });
  let pen;
  for (const { type, values } of commands.filter(({ type }) => type !== 'Z')) {
    const end = values.slice(-2);
    if (type === 'M') contours.push([]);
    if (type === 'C')
      quadraticControls(pen, values.slice(0, 2), values.slice(2, 4), end).forEach((at) => add(at, false));
    add((pen = end), true);
  }
  // A contour closes by itself.
  for (const points of contours) if (points.length > 1 && `${points[0].at}` === `${points.at(-1).at}`) points.pop();
  return contours.map((points) => points.reverse());
}

/** An entry of the `glyf` table, and its left edge. */
function encodeGlyph(contours) {
  const points = contours.flat();
  if (points.length === 0) return { bytes: Buffer.alloc(0), left: 0 };
  const flags = points.map(({ isOnCurve }) => (isOnCurve ? FLAG.onCurve : 0));
  const [xs, ys] = [0, 1].map((axis) => points.map(({ at }) => at[axis]));
  const encodeSteps = (values, short, sameOrPositive) =>
    values.map((value, index) => {
      const step = value - (values[index - 1] ?? 0);
      if (Math.abs(step) > 255) return pack(2, [step]);
      flags[index] |= (step === 0 ? 0 : short) | (step >= 0 ? sameOrPositive : 0);
      return pack(1, step === 0 ? [] : [Math.abs(step)]);
    });
  const steps = [
    ...encodeSteps(xs, FLAG.shortX, FLAG.sameOrPositiveX),
    ...encodeSteps(ys, FLAG.shortY, FLAG.sameOrPositiveY),
  ];
  const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  const ends = contours.map((contour) => points.indexOf(contour.at(-1)));
  const header = pack(2, [contours.length, ...box, ...ends, 0]);
  return { bytes: padded(Buffer.concat([header, pack(1, flags), ...steps])), left: box[0] };
}

function readTables(font) {
  const entries = Array.from({ length: font.readUInt16BE(4) }, (_, index) => {
    const at = 12 + 16 * index;
    const [offset, length] = [font.readUInt32BE(at + 8), font.readUInt32BE(at + 12)];
    return [font.toString('latin1', at, at + 4), Buffer.from(font.subarray(offset, offset + length))];
  });
  return Object.fromEntries(entries);
}

function checksum(bytes) {
  let sum = 0;
  for (let at = 0; at < bytes.length; at += 4) sum = (sum + bytes.readUInt32BE(at)) >>> 0;
  return sum;
}

function writeTables(tables) {
  const tags = Object.keys(tables).sort();
  const levels = Math.floor(Math.log2(tags.length));
  const parts = [pack(2, [1, 0, tags.length, 16 << levels, levels, 16 * tags.length - (16 << levels)])];
  const offsets = {};
  tables.head.writeUInt32BE(0, 8);
  let offset = 12 + 16 * tags.length;
  for (const tag of tags) {
    const bytes = padded(tables[tag]);
    parts.push(Buffer.from(tag, 'latin1'), pack(4, [checksum(bytes), (offsets[tag] = offset), tables[tag].length]));
    offset += bytes.length;
  }
  const font = Buffer.concat([...parts, ...tags.map((tag) => padded(tables[tag]))]);
  font.writeUInt32BE((0xb1b0afba - checksum(font)) >>> 0, offsets.head + 8);
  return font;
}

/** `source` with TrueType outlines. A font that has them already comes back as it is. */
export function toTrueType(source) {
  const { 'CFF ': cff, ...tables } = readTables(source);
  if (!cff) return source;
  const font = new Font(new Face(new Blob(source)));
  const count = tables.maxp.readUInt16BE(4);
  const outlines = Array.from({ length: count }, (_, glyph) => contoursOf(font.glyphToJson(glyph)));
  const glyphs = outlines.map(encodeGlyph);
  const most = (measure) => Math.max(...outlines.map(measure));

  let end = 0;
  tables.glyf = Buffer.concat(glyphs.map(({ bytes }) => bytes));
  tables.loca = pack(4, [0, ...glyphs.map(({ bytes }) => (end += bytes.length))]);
  tables.head.writeUInt16BE(1, 50); // The offsets in `loca` are long.
  const limits = [most((contours) => contours.flat().length), most((contours) => contours.length)];
  tables.maxp = pack(2, [1, 0, count, ...limits, 0, 0, 1, ...Array(8).fill(0)]);
  // A TrueType glyph is shifted if its side bearing is not its left edge.
  tables.hmtx = pack(
    2,
    glyphs.flatMap(({ left }, glyph) => [font.glyphHAdvance(glyph), left]),
  );
  tables.hhea.writeUInt16BE(count, 34); // Every glyph has its own advance.
  return writeTables(tables);
}
