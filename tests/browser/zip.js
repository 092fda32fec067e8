// Writes a zip archive whose files are stored as they are.
import { crc32 } from "node:zlib";

/** Little-endian numbers, each given with its count of bytes. */
function packed(...fields) {
  const bytes = fields.map(([count, value]) => {
    const field = Buffer.alloc(count);
    field.writeUIntLE(value, 0, count);
    return field;
  });
  return Buffer.concat(bytes);
}

/** `files` maps names to their text. */
export function zipped(files) {
  const entries = [];
  const directory = [];
  let offset = 0;
  for (const [path, text] of Object.entries(files)) {
    const [name, body] = [Buffer.from(path), Buffer.from(text)];
    const sizes = packed([4, crc32(body)], [4, body.length], [4, body.length], [4, name.length]);
    const head = Buffer.concat([packed([2, 20], [6, 0], [2, 33]), sizes]);
    entries.push(packed([4, 0x04034b50]), head, name, body);
    directory.push(packed([4, 0x02014b50], [2, 20]), head, Buffer.alloc(10));
    directory.push(packed([4, offset]), name);
    offset += 4 + head.length + name.length + body.length;
  }
  const listing = Buffer.concat(directory);
  const count = [2, Object.keys(files).length];
  const end = packed([4, 0x06054b50], [4, 0], count, count, [4, listing.length], [6, offset]);
  return Buffer.concat([...entries, listing, end]);
}
