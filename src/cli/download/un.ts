import { CommandError } from '../common/command-error.ts';
import { layoutOf } from '../countries/layouts.ts';
import { readLines } from '../countries/read-lines.ts';
import type { Source } from './source.ts';
import { Failure } from './transfer.ts';

/**
 * Each holds all countries, as the UN's API for single ones needs a token. Life tables and fertility by single age
 * would be three times the size, and a projection splits their groups well.
 */
const FILES = [
  // 1 January is our 31 December, where the stocks of 1 July would be half a year off the rates.
  'Population1JanuaryBySingleAgeSex_Medium_1950-2023',
  'Population1JanuaryBySingleAgeSex_Medium_2024-2100',
  'Life_Table_Abridged_Medium_1950-2023',
  'Life_Table_Abridged_Medium_2024-2100',
  // Unlike the file by single age, it includes mothers under 15 and over 49.
  'Fertility_by_Age5',
  // For the sex ratio at birth, and net migration.
  'Demographic_Indicators_Medium',
].map((name) => `WPP2024_${name}.csv`);

export const UN: Source = {
  address: 'https://population.un.org/wpp/assets/Excel%20Files/1_Indicator%20(Standard)/CSV_FILES',
  filesOf: (_, address) =>
    FILES.map((name) => ({ name: `${name}.gz`, otherNames: [name], url: `${address}/${name}.gz`, check })),
};

/** Read to its end, a gzipped file proves by its checksum that it is whole. */
async function check(path: string): Promise<void> {
  let heading: string | undefined;
  try {
    for await (const lines of readLines(path)) heading ??= lines[0];
  } catch (error) {
    throw error instanceof CommandError ? new Failure('the file arrived damaged or cut short', true) : error;
  }
  if (!heading) throw new Failure('the answer was empty', true);
  if (!layoutOf(Buffer.from(heading, 'latin1').toString().trim()))
    throw new Failure("the answer is not the UN's table. The file may have moved", false);
}
