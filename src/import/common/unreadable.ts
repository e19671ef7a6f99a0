import { UserError } from '../../engine/core/index.ts';
import type { Hints } from './file-input.ts';

const QUOTED_LENGTH = 80;
const LISTED_ITEMS = 8;
/** The most labels that a question or a warning carries. */
export const NAMED_LABELS = 500;

/** What a question is about, and how else it can be answered. */
export interface Topic {
  /** As hints would name it. */
  readonly column?: string;
  readonly columns?: readonly (string | null)[];
  readonly rows?: readonly number[];
  readonly labels?: readonly string[];
  /** What the labels must be. */
  readonly kind?: string;
  /** All that would answer it, the likeliest first, where there is more than one. */
  readonly hints?: readonly (keyof Hints)[];
}

/** Why a file cannot be read as it is. `hint` is the field that would mend it. */
export class Unreadable extends UserError {
  constructor(
    message: string,
    readonly hint?: keyof Hints,
    readonly topic: Topic = {},
  ) {
    super('UNREADABLE_FILE', hint ? [hint] : [], message);
  }
}

/** A table that is not ours to read, rather than a faulty one. A workbook's other sheets may still be. */
export class NothingToRead extends Unreadable {}

/** The file's name is put before the message later. */
export function unreadable(message: string, hint?: keyof Hints, topic?: Topic): Unreadable {
  return new Unreadable(message, hint, topic);
}

/** A file's text, made short and printable for a message. */
export function quote(text: string | number, length = QUOTED_LENGTH): string {
  const whole = String(text);
  const start = whole.slice(0, length).toWellFormed();
  return `"${start.replace(/\p{Cc}+/gu, ' ')}${whole.length > length ? '…' : ''}"`;
}

export function listOf(items: Iterable<string>): string {
  const all = [...items];
  const more = all.length > LISTED_ITEMS ? ` and ${all.length - LISTED_ITEMS} more` : '';
  return (
    all
      .slice(0, LISTED_ITEMS)
      .map((item) => quote(item))
      .join(', ') + more
  );
}
