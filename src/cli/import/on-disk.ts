import { CommandError } from '../common/command-error.ts';

const CAUSES: Partial<Record<string, string>> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' };

export function onDisk<Result>(verb: 'read' | 'write', path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw diskError(verb, path, error);
  }
}

export function diskError(verb: 'read' | 'write', path: string, error: unknown): CommandError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new CommandError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`);
}
