import { type FileUnit, UNIT_EXPONENTS } from '../common/file-input.ts';
import type { Notes } from '../common/notes.ts';
import { unreadable } from '../common/unreadable.ts';
import { placeOfEntry } from '../interpret/series.ts';
import { shifted } from '../labels/number.ts';
import type { Arranged } from './arrange-ages.ts';

/** No country has recorded a total fertility rate outside this range. */
export const OBSERVED_FERTILITY = { min: 0.5, max: 9 };

/** In persons or per person. */
export function inBaseUnit(value: number, unit: FileUnit): number {
  return shifted(value, UNIT_EXPONENTS[unit]);
}

/** Fertility rates without a unit are per 1,000 if that alone makes sense, and they cannot be counts of births. */
export function withFertilityUnit(all: readonly Arranged[], notes: Notes): readonly Arranged[] {
  const isOpen = ({ identity }: Arranged): boolean => identity.measure === 'FERTILITY_RATE' && !identity.unit;
  const rates = all.filter(isOpen);
  const totals = rates.map(({ groups }) =>
    groups.reduce(
      (sum, { from, to, value }) => sum + (value || 0) * (to === Infinity ? 1 : to - from + 1),
      0,
    ),
  );
  const fits = (total: number): boolean =>
    total / 1000 >= OBSERVED_FERTILITY.min && total / 1000 <= OBSERVED_FERTILITY.max;
  const hasFractions = rates.some(({ groups }) => groups.some(({ value }) => value % 1 > 0));
  if (!hasFractions || !totals.every(fits)) return all;
  const implied = `a total fertility rate of ${(totals[0] / 1000).toFixed(2)} in ${rates[0].identity.year}`;
  notes.add(
    'UNIT_INFERRED',
    `Its fertility rates name no unit, and were read as births per 1,000 women, which gives ${implied}`,
    { totalFertilityRate: totals[0] / 1000, year: rates[0].identity.year },
  );
  return all.map((series) =>
    isOpen(series) ? { ...series, identity: { ...series.identity, unit: 'PER_1000' } } : series,
  );
}

/** Our choice: chance takes a village's boys per girl beyond this, but no place that publishes the ratio. */
const SEX_RATIOS = { min: 0.7, max: 1.5 };

/** A sex ratio without a unit is per girl or per 100 girls. Per 1,000 it is usually girls per boy, so that is refused. */
export function withSexRatioUnit(all: readonly Arranged[], notes: Notes): readonly Arranged[] {
  const ratios = all.filter(({ identity }) => identity.measure === 'SEX_RATIO_AT_BIRTH');
  const byAge = ratios.find(({ groups }) => groups.length > 1);
  if (byAge)
    throw unreadable(
      `${placeOfEntry(byAge.groups[0])}: the sex ratio at birth is one figure for a year, but here it is given by age.`,
    );
  const isOpen = (series: Arranged): boolean => !series.identity.unit && ratios.includes(series);
  const isPerHundred = ratios.some((series) => isOpen(series) && series.groups[0].value > 10);
  for (const { identity, groups } of ratios) {
    const ratio = inBaseUnit(groups[0].value, identity.unit ?? (isPerHundred ? 'PERCENT' : 'ONE'));
    if (ratio >= SEX_RATIOS.min && ratio <= SEX_RATIOS.max) continue;
    const found = `${placeOfEntry(groups[0])}: ${groups[0].value} would be ${ratio} boys for each girl.`;
    throw unreadable(
      `${found} The sex ratio at birth must be from ${SEX_RATIOS.min} to ${SEX_RATIOS.max} boys for each girl. If it is in another unit, give unit.`,
      'unit',
    );
  }
  if (!isPerHundred) return all;
  notes.add('UNIT_INFERRED', 'Its sex ratios at birth name no unit, and were read as boys per 100 girls');
  return all.map((series) =>
    isOpen(series) ? { ...series, identity: { ...series.identity, unit: 'PERCENT' } } : series,
  );
}

/** Offices give thousands with one decimal or three, and whole persons with none. */
export function noteUnstatedThousands(all: readonly Arranged[], notes: Notes): void {
  const SAMPLE = 20;
  const people = all
    .filter(({ identity }) => identity.measure === 'POPULATION' && !identity.unit)
    .slice(0, SAMPLE);
  const decimals = people.flatMap(({ groups }) =>
    groups.map(({ value }) => String(value).split('.')[1]?.length ?? 0),
  );
  const hasMostly = (count: number): boolean =>
    decimals.every((one) => one <= count) &&
    decimals.filter((one) => one === count).length > Math.max(SAMPLE, decimals.length) / 2;
  if (hasMostly(1) || hasMostly(3))
    notes.add(
      'UNIT_MAY_BE_THOUSANDS',
      'Its populations have decimals and no unit, and were read as persons. If they are thousands, give unit',
    );
}
