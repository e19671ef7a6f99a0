import { ageVector, sumAges } from '../../ages.ts';
import { EARLY_INFANT_DEATHS } from '../../projection/destatis-step.ts';
import { type BySex, bySex, SEXES } from '../../sex.ts';
import { invalidInput } from '../../user-error.ts';
import { shiftedArrivals, shiftedDepartures } from '../migration/migration-line.ts';
import { deviationDrawer, type Deviations } from '../paths/deviations.ts';
import type { RandomModel } from '../paths/random-model.ts';
import { advanceCohorts, infantProbability, type StepRule, survivors } from './advance-cohorts.ts';
import { ExpTable } from './exp-table.ts';
import { type SexFrame, type YearFrame, yearFrames } from './year-frames.ts';

/** Far above any real population, and sums and costs of this size are still finite. */
const MAX_POPULATION = 1e103;

/** Runs one path at a time into the same frames, allocating nothing in between. */
export class FastPath {
  readonly frames: readonly YearFrame[];
  private readonly rules: BySex<StepRule>;
  private readonly draw: (seed: number, path: number) => Deviations;
  private readonly isLeslie: boolean;

  constructor(readonly model: RandomModel) {
    this.frames = yearFrames(model);
    this.draw = deviationDrawer(model, model.central.endYear);
    this.isLeslie = model.method === 'LESLIE';
    this.rules = bySex((sex) => ({
      sex,
      table: new ExpTable(model.mortality?.loadings[sex] ?? ageVector()),
      earlyInfantDeaths: this.isLeslie ? 1 / 2 : EARLY_INFANT_DEATHS[sex],
      migrantExposure: this.isLeslie ? 0 : 1 / 2,
    }));
  }

  run(seed: number, path: number, lastYear = this.model.central.endYear): void {
    const { frames, rules, isLeslie } = this;
    const deviations = this.draw(seed, path);
    this.start(deviations);
    for (let t = 1; t <= lastYear - frames[0].year; t++) {
      const last = frames[t - 1];
      const frame = frames[t];
      const arrivals = shiftedArrivals(frame.migration, deviations.migration[t]);
      const departures = shiftedDepartures(frame.migration, deviations.migration[t]);
      advanceCohorts(rules.MALE, last.MALE, frame.MALE, deviations.mortality.MALE[t], arrivals, departures);
      advanceCohorts(
        rules.FEMALE,
        last.FEMALE,
        frame.FEMALE,
        deviations.mortality.FEMALE[t],
        arrivals,
        departures,
      );
      const dueFromThisYear = this.bear(frame, deviations.fertility[t]);
      const births = isLeslie ? last.birthsDue : dueFromThisYear;
      const maleShare = isLeslie ? last.maleShare : frame.maleShare;
      closeYear(rules.MALE, last.MALE, frame.MALE, births * maleShare, arrivals, departures);
      closeYear(rules.FEMALE, last.FEMALE, frame.FEMALE, births * (1 - maleShare), arrivals, departures);
      if (!(frame.MALE.total + frame.FEMALE.total < MAX_POPULATION)) {
        throw invalidInput([], `On some paths the population grows beyond all bounds in ${frame.year}.`);
      }
    }
  }

  /** The base year has its own rates, which the step computes, but the observed people. */
  private start(deviations: Deviations): void {
    const [frame] = this.frames;
    for (const sex of SEXES) {
      const own = frame[sex];
      const people = this.model.central.population(frame.year)[sex];
      advanceCohorts(this.rules[sex], own, own, deviations.mortality[sex][0], 0, 0);
      own.people.set(people);
      own.total = sumAges(people);
      own.young = sumAges(people, 1, 19);
      own.under65 = sumAges(people, 1, 64);
      own.under67 = sumAges(people, 1, 66);
    }
    this.bear(frame, deviations.fertility[0]);
  }

  /** The births to the year's women: those at its end under LESLIE, and else their mean with the survivors. */
  private bear(frame: YearFrame, deviation: number): number {
    const level = this.model.fertility?.totalAt(frame.year, deviation) ?? 0;
    const { intercept, slope } = frame.fertility;
    const women = frame.FEMALE.people;
    const others = this.isLeslie ? women : survivors;
    let [total, doubled] = [0, 0];
    for (let age = frame.firstFertileAge; age <= frame.lastFertileAge; age++) {
      const rate = intercept[age] + slope[age] * level;
      if (rate <= 0) continue;
      total += rate;
      doubled += rate * (women[age] + others[age]);
    }
    frame.totalFertilityRate = total;
    return (frame.birthsDue = doubled / 2);
  }
}

/** Adds the year's babies and books its flows. Deaths follow from the balance. */
function closeYear(
  rule: StepRule,
  last: SexFrame,
  frame: SexFrame,
  births: number,
  arrivals: number,
  departures: number,
): void {
  const survival = 1 - rule.earlyInfantDeaths * infantProbability(rule.migrantExposure === 0 ? last : frame);
  const weight = 1 - rule.migrantExposure * (1 - survival);
  const planned =
    survival * births + weight * (arrivals * frame.arrivalShares[0] - departures * frame.departureShares[0]);
  const babies = Math.max(0, planned);
  const capped = frame.cappedEmigration + (babies - planned) / weight;
  frame.people[0] = babies;
  frame.total += babies;
  frame.births = births;
  frame.immigration = arrivals * frame.arrivalShare;
  frame.emigration = Math.max(0, departures * frame.departureShare - capped);
  frame.deaths = Math.max(0, last.total + births + frame.immigration - frame.emigration - frame.total);
}
