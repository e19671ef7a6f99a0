import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { invalidInput } from '../../engine/user-error.ts';
import { quote, unreadable } from '../refusal.ts';

const BYTE_ORDER_MARKS = [
  ['utf8', 'efbbbf'],
  ['utf32le', 'fffe0000'],
  ['utf32be', '0000feff'],
  ['utf16le', 'fffe'],
  ['utf16be', 'feff'],
] as const;

const HEAD_BYTES = 4096;

/** The text with \n for every line end. What the bytes prove wins over what the file declares. */
export function decodeText(bytes: Buffer, wanted?: string | null): string {
  if (wanted && !iconv.encodingExists(wanted)) {
    throw invalidInput(['encoding'], `${quote(wanted)} is no known encoding. An example is "windows-1250".`);
  }
  const text = iconv.decode(bytes, wanted ?? encodingOf(bytes));
  if (text.includes('\0')) throw unreadable('It is neither text nor an Excel workbook.');
  // Old programs end a file with Ctrl-Z.
  const end = text.endsWith('\x1a') ? -1 : undefined;
  return text
    .slice(0, end)
    .replace(/\r\r?\n?/g, '\n')
    .replaceAll('\ufeff', '');
}

function encodingOf(bytes: Buffer): string {
  const head = bytes.subarray(0, HEAD_BYTES);
  const start = head.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => start.startsWith(mark));
  if (marked) return marked[0];

  const zerosAt = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zerosAt(1) > head.length / 4) return 'utf16le';
  if (zerosAt(0) > head.length / 4) return 'utf16be';
  if (isUtf8(bytes)) return 'utf8';

  const declared = /^CODEPAGE="([\w-]+)"/im.exec(head.toString('latin1'))?.[1];
  return declared && !/^utf/i.test(declared) && iconv.encodingExists(declared) ? declared : 'windows-1252';
}
