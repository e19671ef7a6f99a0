import type { Warning } from '../../engine/core/index.ts';

const NAMED_CASES = 5;

/** Collects a file's warnings, so that a fault that recurs is told once, with its first cases. */
export class Notes {
  private readonly notes = new Map<string, { code: string; cases: Set<string> }>();

  add(code: string, text: string, item?: string): void {
    const note = this.notes.get(text) ?? { code, cases: new Set() };
    if (item) note.cases.add(item);
    this.notes.set(text, note);
  }

  addAll(other: Notes): void {
    for (const [text, { code, cases }] of other.notes) {
      this.add(code, text);
      for (const item of cases) this.add(code, text, item);
    }
  }

  toWarnings(): Warning[] {
    return [...this.notes].map(([text, { code, cases }]) => {
      const more = cases.size > NAMED_CASES ? [`and ${cases.size - NAMED_CASES} more`] : [];
      const named = [...[...cases].slice(0, NAMED_CASES), ...more].join('; ');
      return { code, severity: 'CAUTION', message: named ? `${text}: ${named}.` : `${text}.`, params: {} };
    });
  }
}
