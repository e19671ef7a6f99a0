import { destination, type Logger, pino, stdTimeFunctions } from 'pino';

/** JSON lines on standard output, or on the given file descriptor. */
export function createLogger(level: string, descriptor = 1): Logger {
  return pino(
    {
      level,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      // Drivers hang their connections, with passwords, on their errors.
      serializers: {
        err: ({ name, message, code, stack }: NodeJS.ErrnoException) => ({ name, message, code, stack }),
      },
    },
    destination({ fd: descriptor, sync: true }),
  );
}
