import { type Measure, type ObservedData, tablesOf } from '../../data/observed-data.ts';
import type { Assumptions } from '../../projection/assumptions.ts';
import { invalidInput } from '../../user-error.ts';
import type { Warning } from '../../warning.ts';

/** Zones differ from their canton by factors alone, so rates of their own are refused or reported. */
export function checkZoneRates({ data, mortality, fertility, migration }: Assumptions): Warning[] {
  const sources: [Measure, ObservedData | undefined][] = [
    ['DEATH_PROBABILITY', mortality.data],
    ['FERTILITY_RATE', fertility.data],
    ['EMIGRATION_RATE', migration?.data],
    ['INTERCANTONAL_EMIGRATION_RATE', migration?.data],
    ['NATURALISATION_RATE', data],
    ['NATIONAL_BIRTH_SHARE', data],
  ];
  return sources.flatMap(([measure, source]) => {
    const tables = source ? tablesOf(source, measure) : [];
    if (!tables.some(({ region }) => region)) return [];
    if (tables.every(({ region }) => region)) {
      const message = `The dataset's ${measure} is given only by zone, but SWISS needs the canton's. If its file holds several cantons, import one of them with where.`;
      throw invalidInput(['datasetId'], message);
    }
    const message = `The zones' own ${measure} is not read. They take the canton's, times their factor where there is one.`;
    return [{ code: 'MEASURE_NOT_READ', message }];
  });
}
