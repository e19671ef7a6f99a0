// Fits the pooled coefficients to the UN's estimates, and writes them as a file of data.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError } from 'commander';
import { format, resolveConfig } from 'prettier';
import { COUNTRY_FILES, ESTIMATES, readCountries } from './countries.ts';
import { FIRST_ORIGIN, fitCoefficients } from './fit.ts';

const pathOf = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const SHIPPED = pathOf('../../src/engine/models/pooled/fitted.ts');
/** The last year before the pandemic. */
const USUAL_LAST_YEAR = 2019;
/** Earlier, no forecast could be followed for ten years. */
const EARLIEST = FIRST_ORIGIN + 10;

function parseYear(text: string): number {
  const year = Number(text);
  if (Number.isInteger(year) && year >= EARLIEST && year <= ESTIMATES.toYear) return year;
  throw new InvalidArgumentError(`Give a year from ${EARLIEST} to ${ESTIMATES.toYear}.`);
}

const command = new Command('npm run refit --')
  .argument('[folder]', "the statistical offices' files", pathOf('../../../shared/data'))
  .option('--to-year <year>', 'the last year of data to read', parseYear, USUAL_LAST_YEAR)
  .option('--out <file>', 'the file to write', SHIPPED)
  .parse();
const [folder] = command.processedArgs as [string];
const { toYear, out } = command.opts<{ toYear: number; out: string }>();

const absent = COUNTRY_FILES.filter((path) => !existsSync(join(folder, path)));
if (absent.length > 0) command.error(`error: ${folder} lacks ${absent.join(', ')}.`);

const coefficients = fitCoefficients(
  readCountries((path) => readFileSync(join(folder, path))),
  toYear,
);
const types = relative(dirname(resolve(out)), join(dirname(SHIPPED), 'coefficients.ts')).replaceAll(sep, '/');
const text = `// Written by \`npm run refit\`. Do not edit.
import type { PooledCoefficients } from '${types.startsWith('.') ? types : `./${types}`}';

export const POOLED: PooledCoefficients = ${JSON.stringify(coefficients)};
`;
writeFileSync(out, await format(text, { ...(await resolveConfig(SHIPPED)), filepath: SHIPPED }));
console.log(`Wrote ${out}: ${coefficients.source}.`);
