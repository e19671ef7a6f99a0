export type ErrorCode =
  'INVALID_INPUT' | 'NOT_FOUND' | 'CONFLICT' | 'READ_ONLY' | 'IN_USE' | 'LIMIT_EXCEEDED' | 'UNREADABLE_FILE';

export type FieldPath = readonly (string | number)[];

/** A fault that the caller can mend. Its message is safe to show; every other error is masked. */
export class UserError extends Error {
  override readonly name = 'UserError';
  readonly field: readonly string[];

  constructor(
    readonly code: ErrorCode,
    field: FieldPath,
    message: string,
  ) {
    super(message);
    this.field = field.map(String);
  }

  /** The same fault, as seen from an input that holds its field at `path`. */
  under(path: FieldPath): UserError {
    return new UserError(this.code, [...path, ...this.field], this.message);
  }
}

export function invalidInput(field: FieldPath, message: string): UserError {
  return new UserError('INVALID_INPUT', field, message);
}

/** Runs `work`, which may be async, and puts `path` before the field of a UserError from it. */
export function within<T>(path: FieldPath, work: () => T): T {
  const rethrow = (error: unknown): never => {
    if (!(error instanceof UserError)) throw error;
    throw error.under(path);
  };
  try {
    const result = work();
    return result instanceof Promise ? (result.catch(rethrow) as T) : result;
  } catch (error) {
    return rethrow(error);
  }
}

/** Null if `work` ends in a UserError. */
export function unlessRefused<T>(work: () => T): T | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}
