import { checkInteger, checkLength, invalidInput, within, YEARS } from '../engine/core/index.ts';
import type { ColumnMapping, FileInput, LabelMapping } from './common/file-input.ts';
import {
  checkSize,
  MAX_COLUMNS,
  MAX_FILES,
  MAX_FILTERS,
  MAX_IMPORT_BYTES,
  MAX_LABELS,
  MAX_ROWS,
} from './common/file-limits.ts';
import { regionName } from './interpret/row-labels.ts';
import { parseAge } from './labels/age.ts';
import { labelSplitter } from './labels/mapping.ts';

const LONGEST_FILE_NAME = 500;
const LONGEST_LABEL = 500;
const MAX_HEADING_ROWS = 50;
const ROWS = { min: 1, max: MAX_ROWS };

/** Checks what can be checked without reading: the sizes and the hints. */
export function checkFiles(files: readonly Omit<FileInput, 'bytes'>[], totalBytes: number): void {
  if (files.length === 0) throw invalidInput(['files'], 'files must hold at least one file.');
  checkLength(['files'], files, MAX_FILES);
  checkSize(['files'], 'The files hold', totalBytes, MAX_IMPORT_BYTES);
  files.forEach((file, index) => within(['files', index], () => checkHints(file)));
}

export function checkHints(file: Omit<FileInput, 'bytes'>): void {
  checkLength(['name'], file.name, LONGEST_FILE_NAME);
  checkLength(['where'], file.where, MAX_FILTERS);
  checkLength(['columns'], file.columns, MAX_COLUMNS);
  checkYearAndRegion(file);
  file.columns?.forEach((mapping, position) => within(['columns', position], () => checkColumn(mapping)));
  checkLength(['labels'], file.labels, MAX_LABELS);
  file.labels?.forEach((mapping, position) => within(['labels', position], () => checkLabel(mapping)));
  checkPattern('headingPattern', file.headingPattern);
  checkLength(['headingRows'], file.headingRows, MAX_HEADING_ROWS);
  checkLength(['skipRows'], file.skipRows, MAX_LABELS);
  for (const name of ['headingRows', 'skipRows'] as const)
    file[name]?.forEach((row, position) => checkInteger([name, position], row, ROWS));
  checkInteger(['lastRow'], file.lastRow, ROWS);
  if (file.delimiter != null && !/^[^"\n\r]$/.test(file.delimiter))
    throw invalidInput(['delimiter'], 'delimiter must be one character, and no quotation mark or line end.');
}

function checkColumn(mapping: ColumnMapping): void {
  checkYearAndRegion(mapping);
  checkPattern('pattern', mapping.pattern);
  if (mapping.age != null && !parseAge(mapping.age))
    throw invalidInput(['age'], 'age must be such as "7", "5-9", "85+" or "total".');
}

function checkLabel(mapping: LabelMapping): void {
  checkYearAndRegion(mapping);
  for (const name of ['label', 'means'] as const) checkLength([name], mapping[name], LONGEST_LABEL);
  if (mapping.means != null && mapping.region != null)
    throw invalidInput(['means'], 'Give means or region, but not both.');
}

function checkPattern(field: string, pattern: string | null | undefined): void {
  checkLength([field], pattern, LONGEST_LABEL);
  if (pattern != null) within([field], () => labelSplitter(pattern));
}

function checkYearAndRegion({ year, region }: Pick<FileInput, 'year' | 'region'>): void {
  checkInteger(['year'], year, YEARS);
  if (region != null && regionName(region) !== region) {
    throw invalidInput(['region'], 'region must be a name on one line, without spaces at its ends.');
  }
}
