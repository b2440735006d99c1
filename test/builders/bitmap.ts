/** A 24-bit BMP file of one colour. */
export function aBitmap(width, height, [red, green, blue] = [0, 200, 0]) {
  const row = Buffer.alloc(4 * Math.ceil((3 * width) / 4)).fill(Uint8Array.of(blue, green, red), 0, 3 * width);
  const header = Buffer.alloc(54);
  header.write("BM");
  const fields = { 2: 54 + row.length * height, 10: 54, 14: 40, 18: width, 22: height, 26: 1 + (24 << 16) };
  for (const [at, value] of Object.entries(fields)) header.writeUInt32LE(value, Number(at));
  return new Uint8Array(Buffer.concat([header, ...Array(height).fill(row)]));
}
