import { CommandError } from '../common/command-error.ts';

const CAUSES: Partial<Record<string, string>> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' };

export function onDisk<Result>(verb: 'read' | 'write', path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new CommandError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`);
  }
}
