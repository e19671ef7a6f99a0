import { checkNumber, FRACTION } from '../../checks.ts';
import { ageGroups, type AgeGrouping } from '../../indicators/pyramid.ts';
import { type Sample, summarise } from './sample.ts';
import { quantile } from './statistics.ts';

/** A figure for each age group and sex. */
export interface PyramidBand {
  readonly male: readonly number[];
  readonly female: readonly number[];
}

/** A year's age groups on all paths. Each group is summarised by itself. */
export class PyramidDistribution {
  readonly ages: readonly number[];
  readonly labels: readonly string[];

  constructor(
    readonly year: number,
    grouping: AgeGrouping,
    private readonly sample: Sample,
  ) {
    const groups = ageGroups(grouping);
    this.ages = groups.map(({ fromAge }) => fromAge);
    this.labels = groups.map(({ label }) => label);
  }

  mean(): PyramidBand {
    return this.band(Array.from(this.sample.means));
  }

  quantile(p: number): PyramidBand {
    checkNumber(['p'], p, FRACTION);
    // A count of people is defined on every path.
    return this.band(summarise(this.sample, (sorted) => quantile(sorted, p)) as number[]);
  }

  private band(columns: readonly number[]): PyramidBand {
    return { male: columns.slice(0, this.ages.length), female: columns.slice(this.ages.length) };
  }
}
