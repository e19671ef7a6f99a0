import type { Warning } from '../../engine/core/index.ts';

/** On standard error, so that the output stays fit for a pipe. Scripts look for the prefix `warning:`. */
export function printWarnings(warnings: readonly Warning[]): void {
  for (const { severity, message } of warnings) console.error(`warning: [${severity}] ${message}`);
}

/** Leaves out the routine preparation of data, which would bury a short answer. */
export function printNotableWarnings(warnings: readonly Warning[]): void {
  printWarnings(warnings.filter(({ severity }) => severity !== 'INFO'));
}
