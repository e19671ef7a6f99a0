import { Command } from 'commander';
import { type ApiOptions, withApiOptions } from '../common/api-options.ts';
import { printNotableWarnings } from '../common/print-warnings.ts';
import { type ForecastOptions, withForecastOptions } from '../forecast/options.ts';

export const command: Command = withApiOptions(
  withForecastOptions(
    new Command('forecast')
      .description("save a dataset's low, medium, high and stochastic scenarios, and simulate the last")
      .argument('<id>', 'a dataset, such as de')
      .option('-n, --name <name>', "what the scenarios' names start with (default: the dataset's)")
      .option('--shared', 'let every team read the scenarios, the run and through them the dataset')
      .option('--json', 'print the result as JSON'),
  ),
).action(async (id: string, options: ApiOptions & ForecastOptions & { json?: boolean }) => {
  const [{ withApi }, { sendForecast }, { describeForecast }] = await Promise.all([
    import('../common/api.ts'),
    import('../forecast/send-forecast.ts'),
    import('../forecast/describe.ts'),
  ]);
  const forecast = await withApi(options, (api, place) => sendForecast(api, place, id, options));
  printNotableWarnings(forecast.warnings);
  console.log(options.json ? JSON.stringify(forecast) : describeForecast(forecast));
});
