import type { PathPoint, Warning } from '../../engine/core/index.ts';
import { withApi } from '../common/api.ts';
import { printWarnings } from '../common/print-warnings.ts';
import type { ImportOptions } from './options.ts';
import { accepted, ANSWER_FIELDS, type Answered, filesAt, inputOf } from './send-import.ts';

export interface ProfileOptions extends ImportOptions {
  readonly figures: string;
  readonly dataset?: string;
  readonly of?: string;
  readonly smooth?: boolean;
  readonly openAge?: number;
}

interface Payload {
  readonly ageProfile: { readonly id: string; readonly name: string };
  readonly totals: readonly PathPoint[];
  readonly warnings: readonly Warning[];
}

const IMPORT = `mutation ($input: AgeProfileImportInput!) {
  ageProfileImport(input: $input) {
    ageProfile { id name }
    totals { year value }
    ${ANSWER_FIELDS}
  }
}`;

/** Returns what to print. */
export async function sendProfile(path: string, options: ProfileOptions): Promise<string> {
  const { name, source, shared, files } = inputOf(filesAt([path], options), options);
  const { figures, dataset: datasetId, of: unit, smooth, openAge } = options;
  const input = { name, source, shared, file: files[0], figures, datasetId, unit, smooth, openAge };
  const { ageProfileImport } = await withApi(options, (api) =>
    api<{ ageProfileImport: Answered<Payload> }>(IMPORT, { input }),
  );
  const outcome = accepted(ageProfileImport, [path], options);
  printWarnings(outcome.warnings);
  if (options.json) return JSON.stringify(outcome);
  const totals = outcome.totals.map(
    ({ year, value }) => `Total in ${year}: ${Math.round(value).toLocaleString('en')}`,
  );
  return [`Saved the profile ${outcome.ageProfile.id}`, ...totals].join('\n');
}
