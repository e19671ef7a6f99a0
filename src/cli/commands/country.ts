import { Command, InvalidArgumentError, Option } from 'commander';
import { withApiOptions } from '../common/api-options.ts';
import { wholeNumber } from '../common/arguments.ts';
import type { FetchOptions } from '../download/fetch-country.ts';
import { withForecastOptions } from '../forecast/options.ts';
import type { RunOptions } from '../import/run-import.ts';

/** Node's fetch gives up by itself after this. */
const LONGEST_TIMEOUT = 300;

export const command: Command = withApiOptions(
  withForecastOptions(
    new Command('country')
      .description("download a country's figures, and save and simulate its scenarios")
      .argument('<country>', 'an English name or an ISO code, such as Norway, NO, NOR or 578')
      .addOption(
        new Option('--source <source>', "the UN's World Population Prospects 2024, or Eurostat")
          .choices(['un', 'eurostat'])
          .default('un'),
      )
      .option('-n, --name <name>', "of the dataset and the scenarios (default: the country's)")
      .option('--shared', 'let every team read them')
      .option('--json', 'print the result as JSON')
      .option('--refresh', 'download again what is in the cache')
      .option('--timeout <seconds>', 'give up a request that is silent for this long', seconds, 60)
      .option('--retries <count>', 'how often to repeat a request that fails', wholeNumber, 5),
  ),
)
  .addHelpText(
    'after',
    '\nKOHORTE_MIRROR names another address or a folder, and KOHORTE_DOWNLOAD_DIR the cache.',
  )
  .action(async (text: string, options: RunOptions & FetchOptions) => {
    const [{ findCountry, unknownCountry }, { fetchCountry }, { importCountry }] = await Promise.all([
      import('../countries/places.ts'),
      import('../download/fetch-country.ts'),
      import('../countries/import-countries.ts'),
    ]);
    const country = findCountry(text);
    if (!country) throw unknownCountry(text);
    // An import's source is the credit, which the server takes from the files.
    await importCountry(await fetchCountry(country, options), text, {
      ...options,
      source: undefined,
      project: true,
    });
  });

function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= LONGEST_TIMEOUT) return Number(text);
  throw new InvalidArgumentError(`Give a number above 0, up to ${LONGEST_TIMEOUT}.`);
}
