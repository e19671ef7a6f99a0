import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { invalidInput } from '../../engine/core/index.ts';
import { quote, unreadable } from '../common/unreadable.ts';

const BYTE_ORDER_MARKS = [
  ['utf8', 'efbbbf'],
  ['utf32le', 'fffe0000'],
  ['utf32be', '0000feff'],
  ['utf16le', 'fffe'],
  ['utf16be', 'feff'],
] as const;

const HEAD_BYTES = 4096;
const SAMPLE_BYTES = 2 ** 20;

export interface Decoded {
  readonly text: string;
  /** Neither the bytes nor a hint say which code page it is, so the Western European one was taken. */
  readonly isGuessed: boolean;
}

/** The text with \n for every line end. What the bytes prove wins over what the file declares. */
export function decodeText(bytes: Buffer, wanted?: string | null): Decoded {
  if (wanted && !iconv.encodingExists(wanted)) {
    throw invalidInput(['encoding'], `${quote(wanted)} is no known encoding. An example is "windows-1250".`);
  }
  const encoding = wanted || encodingOf(bytes);
  const text = iconv.decode(bytes, encoding ?? 'windows-1252');
  if (text.includes('\0'))
    throw unreadable('It has NUL bytes, so it is no text, and it is no Excel workbook either.');
  // Old programs end a file with Ctrl-Z.
  const end = text.endsWith('\x1a') ? -1 : undefined;
  return {
    text: text
      .slice(0, end)
      .replace(/\r\r\n|\r\n?/g, '\n')
      .replaceAll('\ufeff', ''),
    isGuessed: !encoding,
  };
}

function encodingOf(bytes: Buffer): string | undefined {
  const head = bytes.subarray(0, HEAD_BYTES);
  const start = head.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => start.startsWith(mark));
  if (marked) return marked[0];

  const zerosAt = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zerosAt(1) > head.length / 4) return 'utf16le';
  if (zerosAt(0) > head.length / 4) return 'utf16be';
  if (isUtf8(bytes) || isMostlyUtf8(bytes)) return 'utf8';

  const declared = /^CODEPAGE="([\w-]+)"/im.exec(head.toString('latin1'))?.[1];
  return declared && !/^utf/i.test(declared) && iconv.encodingExists(declared) ? declared : undefined;
}

/** A stray byte must not spoil every other accent. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const letters = bytes.toString('utf8', 0, SAMPLE_BYTES).replace(/[ -~\s]+/g, '');
  return letters.replaceAll('\ufffd', '').length > 0.75 * letters.length;
}
