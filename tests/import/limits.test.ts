import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { MAX_IMPORT_BYTES, MAX_UNPACKED_BYTES } from '../../src/import/common/file-limits.ts';
import { refusal } from './read.ts';

const packed = gzipSync(Buffer.alloc(MAX_UNPACKED_BYTES + 1, 'a'), { level: 1 });

/** A workbook with the gzip member's deflate stream as its one entry, which declares this size. */
function workbookDeclaring(size) {
  const bytes = Buffer.from(zipSync({ '[Content_Types].xml': packed.subarray(10, -8) }, { level: 0 }));
  const directory = bytes.lastIndexOf('PK\x01\x02');
  for (const method of [8, directory + 10]) bytes.writeUInt16LE(8, method);
  for (const declared of [22, directory + 24]) bytes.writeUInt32LE(size, declared);
  return bytes;
}

const vastCube = () => {
  const id = ['age', 'sex', 'time', 'a', 'b'];
  const category = { index: Array.from({ length: 100 }, (_, index) => `${index}`) };
  return JSON.stringify({
    id,
    size: id.map(() => 100),
    dimension: Object.fromEntries(id.map((name) => [name, { category }])),
    value: {},
  });
};

/** Each is within the limit. */
const twoVastTables = () =>
  ['male', 'female']
    .map((sex) => `\nPopulation\nage,${sex}${',note'.repeat(1998)}\n${'1,5\n'.repeat(5001)}`)
    .join('');

test.each([
  ['a file', () => Buffer.alloc(MAX_IMPORT_BYTES + 1), /limit of 32 MB/],
  ['a gzip archive', () => packed, /unpacks to more than the limit of 64 MB/],
  ['a workbook', () => workbookDeclaring(MAX_UNPACKED_BYTES + 1), /unpacks to more/],
  ['a workbook that understates its size', () => workbookDeclaring(100), /unpacks to more/],
  ['an empty cube', vastCube, /cells/],
  ['the sum of two tables', twoVastTables, /cells/],
  ['a row', () => ','.repeat(5000), /columns/],
])('%s past the limit is refused', async (_, content, cause) => {
  expect(await refusal(content())).toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringMatching(cause),
  });
});
