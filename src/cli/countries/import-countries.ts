import { basename } from 'node:path';
import { UserError, type Warning } from '../../engine/core/index.ts';
import { type Api, type Place, withApi } from '../common/api.ts';
import { CommandError } from '../common/command-error.ts';
import { printWarnings } from '../common/print-warnings.ts';
import type { Forecast } from '../forecast/send-forecast.ts';
import { endOfRevision } from '../import/published.ts';
import { projectImported, runImport, type RunOptions } from '../import/run-import.ts';
import { inputOf, type LocalFile, type Outcome, sendImport } from '../import/send-import.ts';
import { type CountryFiles, cutAllCountries, cutCountry } from './cut-countries.ts';
import { readLines } from './read-lines.ts';

/** Printed as it is by `--json`. */
interface Result {
  readonly country: string;
  readonly code: string;
  dataset: Outcome['dataset'];
  warnings: readonly Warning[];
  forecast?: Forecast;
  error?: string;
}

export async function importCountry(
  files: readonly LocalFile[],
  text: string,
  options: RunOptions,
): Promise<void> {
  const { place, edition, files: own } = await cutCountry(files, text);
  await runImport(own, {
    ...options,
    name: options.name ?? `${place.name} (${edition})`,
    reuse: true,
    lastObservedYear: await lastEstimatedYear(files),
  });
}

/** A country that fails is reported, and the others go on. */
export async function importAllCountries(files: readonly LocalFile[], options: RunOptions): Promise<void> {
  const countries = await cutAllCountries(files);
  const lastObservedYear = await lastEstimatedYear(files);
  const results: Result[] = [];
  await withApi(options, async (api, place) => {
    // A wrong address or token is no country's fault.
    await api('{ datasets(first: 1) { totalCount } }');
    for (const country of countries) {
      const result = await importOne(api, place, country, { ...options, lastObservedYear });
      print(result, `${results.length + 1}/${countries.length}`, options);
      results.push(options.json ? result : { ...result, warnings: [], forecast: undefined });
    }
  });
  const failed = results.filter(({ error }) => error).map(({ country }) => country);
  const end = options.dryRun ? 'can be imported. Dry run: nothing was stored' : 'are done';
  console.log(
    options.json
      ? JSON.stringify(results)
      : `${results.length - failed.length} of ${results.length} countries ${end}.`,
  );
  if (failed.length > 0)
    throw new CommandError(`Failed: ${failed.join('; ')}. Use --country to look at one.`);
}

/** Undefined unless the files are the UN's. In its R packages, it is the last heading of the estimated populations. */
async function lastEstimatedYear(files: readonly LocalFile[]): Promise<number | undefined> {
  const estimates = files.find(({ name }) => /^pop[MF]\./.test(basename(name)));
  for await (const [heading] of estimates ? readLines(estimates.path) : []) {
    if (heading !== undefined) return Number(/(\d{4})"?\s*$/.exec(heading)?.[1]) || undefined;
  }
  return endOfRevision(files);
}

async function importOne(
  api: Api,
  place: Place,
  country: CountryFiles,
  options: RunOptions,
): Promise<Result> {
  const { id: code, name } = country.place;
  const result: Result = { country: name, code, dataset: null, warnings: [], error: country.fault };
  if (country.fault) return result;
  const own = {
    ...options,
    name: `${name} (${options.name ?? country.edition})`,
    reuse: true,
  };
  try {
    // Without the options that print a refusal's previews.
    const outcome = await sendImport(api, inputOf(country.files, own), {});
    Object.assign(result, { dataset: outcome.dataset, warnings: outcome.warnings });
    result.forecast = await projectImported(api, place, outcome, own);
  } catch (error) {
    if (!(error instanceof CommandError || error instanceof UserError)) throw error;
    result.error = error.message;
  }
  return result;
}

/** The lesser warnings are much the same for every country, and would bury the others. */
function print(
  { country, dataset, warnings, forecast, error }: Result,
  count: string,
  { json }: RunOptions,
): void {
  const serious = [...warnings, ...(forecast?.warnings ?? [])].filter(
    ({ severity }) => severity === 'SERIOUS',
  );
  printWarnings(serious.map((one) => ({ ...one, message: `${country}: ${one.message}` })));
  if (error) console.error(`error: ${country}: ${error}`);
  const parts = [count, country, dataset?.id, forecast?.explorer, error && 'failed'];
  if (!json) console.log(parts.filter(Boolean).join('  '));
}
