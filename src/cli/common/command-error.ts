/** A mistake that the person at the terminal can mend. Shown as one line, without a stack. */
export class CommandError extends Error {
  override readonly name = 'CommandError';
}
