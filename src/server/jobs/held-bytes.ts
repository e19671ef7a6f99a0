import { LIMITS } from '../../services/limits.ts';
import { Refusal } from '../gate/refusal.ts';

/** So little is always granted, so that a caller at its limit can still ask small questions. */
const FREE_BYTES = 2 ** 16;

const totals = new Map<string, number>();

/** One request's part of the memory that is held for its caller: its body, or an answer that is not yet read. */
export class HeldBytes {
  private own = 0;

  constructor(private readonly callerId: string) {}

  set(bytes: number): void {
    const total = this.ofOthers() + bytes;
    if (total > 0) totals.set(this.callerId, total);
    else totals.delete(this.callerId);
    this.own = bytes;
  }

  /** Like `set`, but false if that would pass the caller's limit. */
  tryClaim(bytes: number): boolean {
    if (bytes > FREE_BYTES && this.ofOthers() + bytes > LIMITS.heldBytes) return false;
    this.set(bytes);
    return true;
  }

  claim(bytes: number): void {
    if (!this.tryClaim(bytes)) throw overdrawn();
  }

  private ofOthers(): number {
    return (totals.get(this.callerId) ?? 0) - this.own;
  }
}

export function overdrawn(): Refusal {
  const message = `Your open downloads, uploads and waiting requests have reached the limit of ${LIMITS.heldBytes / 2 ** 20} MB. Finish or cancel some, and try again.`;
  return new Refusal(429, 'LIMIT_EXCEEDED', message, { 'retry-after': '1' });
}
