// A spot is whatever can be pointed at: a section, a field, a colour, a code or a pixel.
//
//   offset, size   its bytes; a pixel of a PNG, say, has none of its own
//   title, value   what it is and what it holds
//   text           what that means
//   color          for CSS
//   plane, area    the pixels that it stands for: { x, y, width, height } from the top left

function sectionSpot(section) {
  const TEXTS = {
    "gap": "Nothing in the file refers to these bytes.",
    "trailing": "Nothing in the file refers to these bytes.",
    "unread": "An error keeps these bytes from being understood.",
    "left-out": "This page does not list the sections here. bmptool info lists them all.",
  };
  const { offset, size, kind } = section;
  const plane = holderOf(storedPlanes, offset);
  const text = plane?.offset === offset ? describeRows(plane) : TEXTS[kind];
  return { offset, size, title: sectionName(section), text };
}

function describeRows({ height, used, stride, picture }) {
  const padding = stride > used ? ` and ${grouped(stride - used)} of padding` : "";
  const first = picture.facts.top_down ? "top" : "bottom";
  return `${counted(height, "row")} of ${counted(used, "byte")}${padding}, from the ${first}.`;
}

function fieldSpot({ offset, size, name, value, meaning }) {
  return { offset, size, title: name, value: String(value), text: meaning };
}

function colorSpot(section, index) {
  const { size, fields } = section.entry;
  const offset = section.offset + index * size;
  const bytes = bytesAt(offset, size);
  const color = section.colors[index] && `#${section.colors[index].slice(0, 6)}`;
  const text = bytes && fields.map((field) => `${field.name} ${bytes[field.offset]}`).join(", ");
  return { offset, size, title: `Table entry ${index}`, value: color, color, text };
}

/** Turns a row counted in the stored order into one counted from the top, and back. */
const flipped = ({ facts }, row) => (facts.top_down ? row : facts.height - 1 - row);

/** A picture's colours, or one of its masks. `rows` says where its bytes are, if they are plain. */
function makePlane(picture, name, preview, rows, bits) {
  const { width, height } = picture.facts;
  const size = rows && rows.stride * height;
  const used = Math.ceil((width * bits) / 8);
  return { picture, name, preview, width, height, bits, ...rows, size, used };
}

for (const picture of file.pictures) {
  const { facts, preview, masks, rows } = picture;
  picture.colors = makePlane(picture, "Pixel", preview, rows, facts.bits_per_pixel);
  picture.andMask = makePlane(picture, "AND mask", masks?.and, rows?.mask, 1);
  picture.invertMask = makePlane(picture, "Invert mask", masks?.invert, undefined, 1);
}

const inFileOrder = (items) => items.sort((one, other) => one.offset - other.offset);
const storedPlanes = inFileOrder(
  file.pictures.flatMap(({ colors, andMask }) => [colors, andMask]).filter(({ size }) => size),
);
const codes = inFileOrder(
  file.pictures.flatMap((picture) => {
    return picture.rle?.codes.map((code) => Object.assign(code, { picture })) ?? [];
  }),
);

/** The channels of a pixel, from its lowest bits up. */
function channelValues(bytes, masks) {
  const pixel = bytes.reduceRight((value, byte) => value * 256 + byte, 0);
  const channels = Object.entries(masks).filter(([, mask]) => mask !== 0);
  const describe = ([name, mask]) => {
    const unit = (mask & -mask) >>> 0;
    const max = mask / unit;
    return `${name} ${((pixel & mask) >>> 0) / unit}${max === 255 ? "" : ` of ${max}`}`;
  };
  return channels.sort(([, one], [, other]) => one - other).map(describe).join(", ");
}

/** What `count` stored pixels hold, of which the first is in column `x`. */
function storedValues(plane, bytes, x, count) {
  const { bits, channels, picture } = plane;
  if (bits > 8) return channels ? channelValues(bytes, channels) : undefined;
  const valueAt = (column) => (bytes[0] >> (8 - bits - ((column * bits) % 8))) % (1 << bits);
  const values = sequence(count, (index) => valueAt(x + index)).join(", ");
  const [one, many] = plane === picture.colors ? ["index", "indices"] : ["bit", "bits"];
  return `${count === 1 ? one : many} ${values}`;
}

/** One pixel, or `count` that share a byte. */
function pixelSpot(plane, x, y, count = 1) {
  const area = { x, y, width: count, height: 1 };
  const columns = count === 1 ? x : `${x}–${x + count - 1}`;
  const spot = { title: `${plane.name} at x ${columns}, y ${y}`, plane, area };
  if (count === 1) spot.color = plane.colorAt?.(x, y);
  if (!plane.size) return spot;

  const row = flipped(plane.picture, y);
  const offset = plane.offset + row * plane.stride + Math.floor((x * plane.bits) / 8);
  const size = Math.ceil(plane.bits / 8);
  const bytes = bytesAt(offset, size);
  const order = plane.picture.facts.top_down ? "top" : "bottom";
  const text = `In stored row ${row}. The ${order} row is stored first.`;
  return { ...spot, offset, size, value: bytes && storedValues(plane, bytes, x, count), text };
}

function spotInRows(plane, offset) {
  const { stride, used, bits, width } = plane;
  const row = Math.floor((offset - plane.offset) / stride);
  const start = plane.offset + row * stride;
  if (offset >= start + used) {
    const text = `Stored row ${row} takes ${counted(used, "byte")}, filled up to a multiple of 4.`;
    return { offset: start + used, size: stride - used, title: "Padding", text, isPadding: true };
  }
  const x = Math.floor(((offset - start) * 8) / bits);
  const count = Math.min(Math.ceil(8 / bits), width - x);
  return pixelSpot(plane, x, flipped(plane.picture, row), count);
}

function describeRun({ repeated, picture }) {
  const [first, green, red] = repeated;
  switch (picture.facts.bits_per_pixel) {
    case 4:
      return `A count, then indices ${first >> 4} and ${first & 15}, which take turns.`;
    case 8:
      return `A count, then index ${first} to repeat.`;
    default:
      return `A count, then blue ${first}, green ${green}, red ${red} to repeat.`;
  }
}

function codeSpot(code) {
  const { offset, size, kind, from: [x, row], to: [toX, toRow], picture } = code;
  const { width, height } = picture.facts;
  const [count, y] = [toX - x, flipped(picture, row)];
  const [title, value, text] = {
    "run": ["Run", counted(count, "pixel"), code.repeated && describeRun(code)],
    "absolute": ["Absolute", counted(count, "pixel"), "0, a count, each pixel, and padding."],
    "delta": ["Delta", `${count} right, ${counted(toRow - row, "row")} on`, "Skips pixels."],
    "end-of-line": ["End of line", undefined, "Goes to the start of the next stored row."],
    "end-of-bitmap": ["End of bitmap", undefined, "No code follows."],
  }[kind];
  const spot = { offset, size, title, value, text };
  if (kind !== "run" && kind !== "absolute") return spot;

  const inside = row < height ? clamp(width - x, 0, count) : 0;
  if (inside > 0) {
    Object.assign(spot, { plane: picture.colors, area: { x, y, width: inside, height: 1 } });
    spot.text += ` Paints from x ${x}, y ${y}.`;
  }
  if (inside < count) spot.text += ` Outside the picture: ${counted(count - inside, "pixel")}.`;
  return spot;
}

/** A pixel of the picture, with the code that paints it if that is listed. */
function spotInPicture(plane, x, y) {
  const row = flipped(plane.picture, y);
  const paints = ({ from, to, sample }) => sample && from[1] === row && from[0] <= x && x < to[0];
  const code = plane === plane.picture.colors && plane.picture.rle?.codes.find(paints);
  return code ? { ...codeSpot(code), color: plane.colorAt?.(x, y) } : pixelSpot(plane, x, y);
}

/** The smallest spot that holds a byte. */
function spotAt(offset) {
  const section = holderOf(sections, offset);
  if (!section) return { offset: file.size, size: 1, title: "End of the file" };
  const field = holderOf(section.fields, offset);
  if (field) return fieldSpot(field);
  if (section.entry) {
    return colorSpot(section, Math.floor((offset - section.offset) / section.entry.size));
  }
  const code = holderOf(codes, offset);
  if (code) return codeSpot(code);
  const plane = holderOf(storedPlanes, offset);
  if (plane) return spotInRows(plane, offset);
  return { ...sectionSpot(section), offset, size: 1, isLoose: true };
}

/** One at the start of a stretch of bytes is about all of it, such as that it is too short. */
function findingSpot({ offset }) {
  const section = holderOf(sections, offset);
  const startsBytes = section?.offset === offset && section.fields.length === 0;
  return startsBytes && !holderOf(codes, offset) ? sectionSpot(section) : spotAt(offset);
}

// Each list has the worst first.
const findingsByOffset = new Map();
for (const finding of file.findings.filter(({ offset }) => offset !== null)) {
  finding.spot = findingSpot(finding);
  const { offset } = finding.spot;
  findingsByOffset.set(offset, [...(findingsByOffset.get(offset) ?? []), finding]);
}

const findingsOn = ({ offset }) => findingsByOffset.get(offset) ?? [];
