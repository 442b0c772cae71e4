//! A colour font with one emoji, byte by byte. An em is 1000 units.

pub const EMOJI: char = '😀';

/// Glyphs: the emoji, which has no outline, a square of 800 units, and that square's left half.
pub const BASE: i16 = 1;
pub const SQUARE: i16 = 2;
pub const LEFT_HALF: i16 = 3;

/// Palette entries.
pub const RED: i16 = 0;
pub const BLUE: i16 = 1;
pub const HALF_GREEN: i16 = 2;
pub const FOREGROUND: i16 = -1;

/// 1.0 as an alpha, an offset or a scale, and 180° as an angle.
pub const ONE: i16 = 1 << 14;

/// A paint, followed by all that it links to.
pub type Paint = Vec<u8>;

fn words(values: &[i16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_be_bytes()).collect()
}

fn longs(values: &[usize]) -> Vec<u8> {
    values.iter().flat_map(|&value| (value as u32).to_be_bytes()).collect()
}

fn link(offset: usize) -> Vec<u8> {
    longs(&[offset]).split_off(1)
}

fn parent(format: u8, fields: &[i16], child: Vec<u8>) -> Paint {
    [vec![format], link(4 + 2 * fields.len()), words(fields), child].concat()
}

/// A run of the layers that [`version_1`] is given.
pub fn layers(first: usize, count: u8) -> Paint {
    [vec![1, count], longs(&[first])].concat()
}

pub fn solid(color: i16) -> Paint {
    [vec![2], words(&[color, ONE])].concat()
}

#[derive(Clone, Copy)]
pub enum Extend {
    Pad,
    Repeat,
    Reflect,
}

/// Red at `offsets[0]`, and blue at `offsets[1]`.
pub fn red_to_blue(extend: Extend, offsets: [i16; 2]) -> Vec<u8> {
    [vec![extend as u8], words(&[2, offsets[0], RED, ONE, offsets[1], BLUE, ONE])].concat()
}

pub fn linear(from_x: i16, to_x: i16, colors: Vec<u8>) -> Paint {
    parent(4, &[from_x, 0, to_x, 0, from_x, 100], colors)
}

/// Each circle is x, y and radius.
pub fn radial(circles: [[i16; 3]; 2], colors: Vec<u8>) -> Paint {
    parent(6, circles.as_flattened(), colors)
}

/// About the middle of the square. The angles count from 180°.
pub fn sweep(start: i16, end: i16, colors: Vec<u8>) -> Paint {
    parent(8, &[400, 400, start, end], colors)
}

pub fn inside(glyph: i16, paint: Paint) -> Paint {
    parent(10, &[glyph], paint)
}

pub fn color_glyph(glyph: i16) -> Paint {
    [vec![11], words(&[glyph])].concat()
}

pub fn translated(dx: i16, dy: i16, paint: Paint) -> Paint {
    parent(14, &[dx, dy], paint)
}

pub fn scaled(x: i16, y: i16, paint: Paint) -> Paint {
    parent(16, &[x, y], paint)
}

pub fn composite(source: Paint, mode: u8, backdrop: Paint) -> Paint {
    [vec![32], link(8), vec![mode], link(8 + source.len()), source, backdrop].concat()
}

/// Each layer is a glyph and its colour.
pub fn version_0(layers: &[[i16; 2]]) -> Vec<u8> {
    let count = layers.len() as i16;
    let header = [words(&[0, 1]), longs(&[14, 20]), words(&[count])].concat();
    font([header, words(&[BASE, 0, count]), words(layers.as_flattened())].concat())
}

pub fn version_1(root: Paint, layers: &[Paint], clip_box: Option<[i16; 4]>) -> Vec<u8> {
    let bases = [longs(&[1]), words(&[BASE]), longs(&[10]), root].concat();
    let (mut list, mut offset) = (longs(&[layers.len()]), 4 + 4 * layers.len());
    for layer in layers {
        list.extend(longs(&[offset]));
        offset += layer.len();
    }
    list.extend(layers.concat());
    let clips = clip_box.map_or(Vec::new(), |edges| {
        [vec![1], longs(&[1]), words(&[BASE, BASE]), link(12), vec![1], words(&edges)].concat()
    });
    let list_at = 34 + bases.len();
    let clips_at = clip_box.map_or(0, |_| list_at + list.len());
    let header = [words(&[1, 0, 0, 0, 0, 0, 0]), longs(&[34, list_at, clips_at, 0, 0])].concat();
    font([header, bases, list, clips].concat())
}

fn rectangle(width: i16) -> Vec<u8> {
    let (header, on_curve) = (words(&[1, 0, 0, width, 800, 3, 0]), vec![1; 4]);
    [header, on_curve, words(&[0, 0, width, 0]), words(&[0, 800, 0, -800])].concat()
}

fn font(colr: Vec<u8>) -> Vec<u8> {
    let name: Vec<i16> = "TinyEmoji".bytes().map(i16::from).collect();
    let name_record = |id| words(&[3, 1, 0x409, id, 2 * name.len() as i16, 0]);
    let blue_green_red_alpha = vec![0, 0, 255, 255, 255, 0, 0, 255, 0, 255, 0, 128];
    let one_character = longs(&[28, 0, 1, EMOJI as usize, EMOJI as usize, BASE as usize]);
    let head = words(&[1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 0, 1000]);
    let tables = [
        (b"COLR", colr),
        (b"CPAL", [words(&[0, 3, 1, 3, 0, 14, 0]), blue_green_red_alpha].concat()),
        (b"cmap", [words(&[0, 1, 3, 10, 0, 12, 12, 0]), one_character].concat()),
        (b"glyf", [rectangle(800), rectangle(400)].concat()),
        (b"head", [head, vec![0; 16], words(&[0, 0, 800, 800, 0, 8, 2, 0, 0])].concat()),
        (b"hhea", words(&[1, 0, 800, -200, 0, 1000, 0, 0, 800, 1, 0, 0, 0, 0, 0, 0, 0, 4])),
        (b"hmtx", words(&[1000, 0].repeat(4))),
        (b"loca", words(&[0, 0, 0, 17, 34])),
        (b"maxp", words(&[1, 0, 4, 4, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0])),
        (b"name", [words(&[0, 2, 30]), name_record(1), name_record(6), words(&name)].concat()),
    ];
    let mut directory = words(&[1, 0, tables.len() as i16, 128, 3, 32]);
    let (mut data, data_at) = (Vec::new(), 12 + 16 * tables.len());
    for (tag, table) in tables {
        directory.extend([tag.to_vec(), longs(&[0, data_at + data.len(), table.len()])].concat());
        data.extend(table);
        data.resize(data.len().next_multiple_of(4), 0);
    }
    [directory, data].concat()
}
