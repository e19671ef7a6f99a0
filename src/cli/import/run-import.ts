import { type Api, type Place, withApi } from '../common/api.ts';
import { CommandError } from '../common/command-error.ts';
import { printNotableWarnings, printWarnings } from '../common/print-warnings.ts';
import { describeForecast } from '../forecast/describe.ts';
import type { ForecastOptions } from '../forecast/options.ts';
import { type Forecast, sendForecast } from '../forecast/send-forecast.ts';
import { describeImport } from './describe.ts';
import type { ImportOptions } from './options.ts';
import { withUnDefaults } from './published.ts';
import { inputOf, type LocalFile, type Outcome, sendImport } from './send-import.ts';

export type RunOptions = ImportOptions & ForecastOptions;

/** Makes one dataset, projects it if asked to, and prints the result. */
export async function runImport(files: readonly LocalFile[], options: RunOptions): Promise<void> {
  const input = inputOf(files, options);
  await withApi(options, async (api, place) => {
    const outcome = await sendImport(api, input, options);
    printWarnings(outcome.warnings);
    if (!options.json) console.log(describeImport(outcome));
    const forecast = await projectImported(api, place, outcome, options).catch((error: unknown) => {
      if (options.json) console.log(JSON.stringify({ ...outcome, forecast: null }));
      throw error;
    });
    if (forecast) printNotableWarnings(forecast.warnings);
    if (options.json) console.log(JSON.stringify({ ...outcome, forecast }));
    else if (forecast) console.log(`\n${describeForecast(forecast)}`);
  });
}

/** Undefined without `--project`. */
export async function projectImported(
  api: Api,
  place: Place,
  { dataset, files }: Outcome,
  options: RunOptions,
): Promise<Forecast | undefined> {
  if (!options.project || !dataset) return undefined;
  return sendForecast(api, place, dataset.id, withUnDefaults(options, files)).catch((error: unknown) => {
    if (!(error instanceof CommandError)) throw error;
    throw new CommandError(
      `${error.message}\nThe dataset is stored. To project it without importing it again: kohorte forecast ${dataset.id}`,
    );
  });
}
