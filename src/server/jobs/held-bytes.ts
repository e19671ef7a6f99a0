import { LIMITS } from '../../services/limits.ts';
import { Refusal } from '../gate/refusal.ts';

const totals = new Map<string, number>();

/** One request's part of the memory that is held for its caller: a body that waits, or an answer not yet read. */
export class HeldBytes {
  private own = 0;

  constructor(private readonly callerId: string) {}

  set(bytes: number): void {
    const total = this.ofOthers() + bytes;
    if (total > 0) totals.set(this.callerId, total);
    else totals.delete(this.callerId);
    this.own = bytes;
  }

  /** Like `set`, but refuses to pass the caller's limit. */
  claim(bytes: number): void {
    if (this.ofOthers() + bytes <= LIMITS.heldBytes) return this.set(bytes);
    const message = `Your open downloads and waiting requests have reached the limit of ${LIMITS.heldBytes / 2 ** 20} MB. Finish or cancel some, and try again.`;
    throw new Refusal(429, 'LIMIT_EXCEEDED', message, { 'retry-after': '1' });
  }

  private ofOthers(): number {
    return (totals.get(this.callerId) ?? 0) - this.own;
  }
}
