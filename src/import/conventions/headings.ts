import type { Column, Frame } from '../layout/frame.ts';
import { fold, foldHeading } from '../words/fold.ts';

/** A column's lowest heading, folded. */
export function nameOf(column: Column): string {
  return fold(column.labels.at(-1) ?? '');
}

export function columnNamed(frame: Frame, name: RegExp): Column | undefined {
  return frame.columns.find(
    (column) => name.test(nameOf(column)) || name.test(foldHeading(column.labels.at(-1) ?? '')),
  );
}

/** A workbook stays a workbook, whoever laid out its sheets. */
export function formatOr(frame: Frame, format: Frame['format']): Frame['format'] {
  return frame.sheet === undefined ? format : frame.format;
}
