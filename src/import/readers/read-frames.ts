import { zipSync } from 'fflate';
import type { FileInput } from '../common/file-input.ts';
import { listOf, unreadable } from '../common/unreadable.ts';
import { applyConventions } from '../conventions/apply-conventions.ts';
import { splitEurostatKeys } from '../conventions/eurostat.ts';
import { findFrames } from '../layout/find-frames.ts';
import type { Frame } from '../layout/frame.ts';
import type { Sheet } from '../layout/sheet.ts';
import { decodeText } from './decode-text.ts';
import { readDelimited } from './delimited.ts';
import { readJsonStat } from './json-stat.ts';
import { isPcAxis, readPcAxis } from './pc-axis.ts';
import { gunzip, unzip } from './unpack.ts';
import { readWorkbook } from './workbook.ts';

const SIGNATURES = { zip: '504b0304', gzip: '1f8b', xls: 'd0cf11e0a1b11ae1', pdf: '25504446' };

/** Recognises the format from the content, and returns the file's tables. */
export async function readFrames(file: FileInput): Promise<Frame[]> {
  const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.byteLength);

  const isA = (kind: keyof typeof SIGNATURES): boolean =>
    bytes.toString('hex', 0, 8).startsWith(SIGNATURES[kind]);

  if (isA('pdf')) throw unreadable('It is a PDF document. Download the table as CSV or as a workbook.');
  if (isA('xls')) return framesOf(await readWorkbook(bytes, 'XLS'), file);
  const archive = isA('zip') ? unzip(bytes) : undefined;
  if (archive?.has('[Content_Types].xml')) {
    // Packed again without compression, so that the library unpacks only what has been counted.
    return framesOf(await readWorkbook(zipSync(Object.fromEntries(archive), { level: 0 }), 'XLSX'), file);
  }

  const { text, isGuessed } = decodeText(
    archive ? onlyFileOf(archive) : isA('gzip') ? gunzip(bytes) : bytes,
    file.encoding,
  );
  return readText(text, file).map((frame) => ({ ...frame, isEncodingGuessed: isGuessed }));
}

function readText(text: string, hints: FileInput): Frame[] {
  const start = text.trimStart().slice(0, 100);
  if (start === '') throw unreadable('It is empty.');
  if (/^<[!?a-z]/i.test(start))
    throw unreadable('It is a web page or XML, not a table. A download may have failed.');
  if (/^(\{|\[\s*[{[])/.test(start)) return [readJsonStat(text)];
  if (isPcAxis(text)) return [readPcAxis(text)];
  return framesOf([splitEurostatKeys(readDelimited(text, hints.delimiter))], hints);
}

function framesOf(sheets: readonly Sheet[], hints: FileInput): Frame[] {
  if (sheets.length === 0) throw unreadable('It has no sheets.');
  return sheets
    .flatMap((sheet) => findFrames(sheet, hints))
    .map((frame) => applyConventions(frame, hints.name));
}

function onlyFileOf(archive: ReadonlyMap<string, Buffer>): Buffer {
  const files = [...archive].filter(([name]) => !name.endsWith('/') && !name.startsWith('__MACOSX'));
  if (files.length === 1) return files[0][1];
  const names = listOf(files.map(([name]) => name)) || 'nothing';
  throw unreadable(
    `It is no Excel workbook, but an archive of ${names}. Import unpacked files, as CSV or .xlsx.`,
  );
}
