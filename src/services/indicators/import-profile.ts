import { invalidInput, mergeYears, type Warning, within } from '../../engine/core/index.ts';
import {
  type AgeBand,
  type AgeProfile,
  type FiguresInput,
  isCount,
  type MadeProfile,
  MAX_BANDS,
  profileFromFigures,
  type ProfileUnit,
  profileWarnings,
  selfContained,
  yearsOfBands,
} from '../../engine/indicators/index.ts';
import type { Inquiry } from '../../import/questions.ts';
import { sha256 } from '../../store/sha256.ts';
import type { Context } from '../context.ts';
import { loadData } from '../datasets/datasets.ts';
import { decodedFile, type EncodedFile } from '../datasets/encoded-file.ts';
import { datasets } from '../lookups.ts';
import { type ProfileLabels, savedProfiles } from './age-profiles.ts';
import type { DefinitionRow } from './saved-definitions.ts';

export interface ProfileImportInput extends ProfileLabels, FiguresInput {
  readonly file: EncodedFile;
  readonly unit?: ProfileUnit | null;
  readonly datasetId?: string | null;
}

export interface ImportedProfile extends Omit<MadeProfile, 'bands'>, Inquiry {
  readonly ageProfile: DefinitionRow;
}

export async function importAgeProfile(
  context: Context,
  input: ProfileImportInput,
): Promise<ImportedProfile> {
  context.budget.needsThread();
  const { figures, datasetId, smooth, openAge } = input;
  if (figures === 'COUNTS' && datasetId == null)
    throw invalidInput(['datasetId'], 'COUNTS need datasetId, whose population they are divided by.');
  if (figures === 'RATES' && openAge != null)
    throw invalidInput(['openAge'], 'openAge pools COUNTS. Rates cannot be added up.');
  const dataset = datasetId == null ? null : await datasets.require(context, datasetId, ['datasetId']);
  const file = within(['file'], () => decodedFile(input.file));
  // On demand, so that the readers take memory only where a file is read.
  const { readProfile } = await import('../../import/read-profile.ts');
  const read = await within(['file'], () => readProfile(file, figures));

  const years = yearsOfBands(read.bands);
  if (dataset && years.length === 0)
    throw invalidInput(
      ['file', 'year'],
      "The file names no year, but the dataset's population needs one. Give year.",
    );
  const made = dataset
    ? profileFromFigures(read.bands, await loadData(context, dataset.id), input)
    : { bands: read.bands, totals: [], warnings: [] };
  if (made.bands.length > MAX_BANDS) {
    const message = `The file gives ${made.bands.length} values in ${years.length} years; the limit is ${MAX_BANDS}. Pick one year.`;
    throw invalidInput(['file', 'year'], message);
  }
  const unit = input.unit ?? 'PERSONS';
  const negative = made.bands.find(({ value }) => value < 0);
  if (negative && isCount(unit))
    throw invalidInput(
      ['unit'],
      `The file's figure from age ${negative.fromAge} is negative, which needs the unit CURRENCY or OTHER.`,
    );
  const profile: AgeProfile = within(['file'], () =>
    selfContained({
      unit,
      ...(years.length === 1
        ? { referenceYear: years[0], bands: made.bands.map(undated) }
        : { bands: made.bands }),
      // Without a population, each projection smooths by its own.
      ...(smooth && !dataset && { smooth }),
    }),
  );
  const request = { ...input, file: { ...file, bytes: sha256(file.bytes) } };
  const ageProfile = await savedProfiles.create(context, 'ageProfileImport', request, () =>
    Promise.resolve({ ...profile, source: input.source }),
  );
  const warnings: Warning[] = mergeYears([...read.warnings, ...made.warnings, ...profileWarnings(profile)]);
  return { ageProfile, totals: made.totals, warnings, previews: read.previews, questions: read.questions };
}

function undated({ year, ...band }: AgeBand): AgeBand {
  return band;
}
