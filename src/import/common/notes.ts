import { type Warning, warning, type WarningCode, type WarningParams } from '../../engine/core/index.ts';

const NAMED_CASES = 5;

/** One place where a fault occurs: its words in the message, and the values in them. */
export type Case = WarningParams & { readonly text: string };

interface Note {
  readonly code: WarningCode;
  readonly params: WarningParams;
  readonly cases: Map<string, Case>;
}

/** Collects a file's warnings, so that a fault that recurs is told once, with its first cases. */
export class Notes {
  private readonly notes = new Map<string, Note>();

  /** `params` are the values in `text`. */
  add(code: WarningCode, text: string, params: WarningParams = {}): void {
    if (!this.notes.has(text)) this.notes.set(text, { code, params, cases: new Map() });
  }

  addCase(code: WarningCode, text: string, item: Case, params: WarningParams = {}): void {
    this.add(code, text, params);
    if (item.text) this.notes.get(text)?.cases.set(item.text, item);
  }

  addAll(other: Notes): void {
    for (const [text, { code, params, cases }] of other.notes) {
      this.add(code, text, params);
      for (const item of cases.values()) this.addCase(code, text, item);
    }
  }

  toWarnings(): Warning[] {
    return [...this.notes].map(([text, { code, params, cases }]) => {
      if (cases.size === 0) return warning(code, `${text}.`, params);
      const first = [...cases.values()].slice(0, NAMED_CASES);
      const more = cases.size > NAMED_CASES ? [`and ${cases.size - NAMED_CASES} more`] : [];
      const named = [...first.map((item) => item.text), ...more].join('; ');
      return warning(code, `${text}: ${named}.`, { ...params, cases: first, caseCount: cases.size });
    });
  }
}
