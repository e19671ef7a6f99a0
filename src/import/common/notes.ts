import { type Warning, warning, type WarningCode, type WarningParams } from '../../engine/core/index.ts';
import { quote, Unreadable } from './unreadable.ts';

const NAMED_CASES = 5;
const MAX_FAULTS = 50;

/** One place where a fault occurs: its words in the message, and the values in them. */
export type Case = WarningParams & { readonly text: string };

interface Note {
  readonly code: WarningCode;
  readonly params: WarningParams;
  readonly cases: Map<string, Case>;
}

/**
 * Collects what there is to say about a file: warnings, of which one that recurs is told once with its first
 * cases, and the faults that refuse it. Reading goes on after a fault, so that all can be mended at once.
 */
export class Notes {
  private readonly notes = new Map<string, Note>();
  readonly faults: Unreadable[] = [];

  get isRefused(): boolean {
    return this.faults.length > 0;
  }

  refuse(fault: Unreadable): undefined {
    const isNew =
      this.faults.length < MAX_FAULTS && this.faults.every(({ message }) => message !== fault.message);
    if (isNew) this.faults.push(fault);
  }

  /** Undefined if `work` ends in a fault. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      return this.refuse(error);
    }
  }

  /** `params` are the values in `text`. */
  add(code: WarningCode, text: string, params: WarningParams = {}): void {
    if (!this.notes.has(text)) this.notes.set(text, { code, params, cases: new Map() });
  }

  addCase(code: WarningCode, text: string, item: Case, params: WarningParams = {}): void {
    this.add(code, text, params);
    if (item.text) this.notes.get(text)?.cases.set(item.text, item);
  }

  addAll(other: Notes, sheet?: string): void {
    for (const fault of other.faults) {
      if (sheet !== undefined && !fault.message.startsWith('In sheet'))
        fault.message = `Sheet ${quote(sheet)}: ${fault.message}`;
      this.refuse(fault);
    }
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
