import { AGE_COUNT, ageVector, type AgeVector, sumAges } from '../../core/ages.ts';
import { invalidInput } from '../../core/errors.ts';
import type { Mortality } from '../../core/rates.ts';
import { type BySex, bySex } from '../../core/sexes.ts';
import { yearsFromTo } from '../../core/years.ts';
import { fromLogit } from '../../models/fertility/fertility-process.ts';
import { shiftedArrivals, shiftedDepartures } from '../../models/migration/migration-noise.ts';
import type { Projection } from '../../population/projection.ts';
import { deviationDrawer, type Deviations, pathRates, type RandomModel } from '../paths/random-model.ts';
import { COMMON_INDICATORS, readCommon } from './common-indicators.ts';
import { ExpTable } from './exp-table.ts';
import {
  BANDS,
  BYTES,
  INPUT,
  LANE,
  type LoadedYear,
  loadShared,
  loadYear,
  PAIR,
  SHARED,
  STATE,
  VECTOR,
  writePair,
  writeVector,
} from './kernel-memory.ts';
import type { Kernel } from './wasm.ts';
import { yearKernel } from './year-kernel.ts';

/** Far above any real population, and sums and costs of this size are still finite. */
const MAX_POPULATION = 1e103;

/** Runs one path at a time in the same memory. Years are counted from the base year. */
export class FastPath {
  readonly heap: Float64Array;
  /** The years of each common indicator, on the path last run. */
  readonly common: readonly Float64Array[];
  private readonly kernel: Kernel;
  private readonly years: readonly LoadedYear[];
  private readonly tables: BySex<ExpTable>;
  private readonly draw: (seed: number, path: number) => Deviations;
  private readonly firstState: number;
  /** Laid out as a state, with the observed people and their sums. */
  private readonly observed: Float64Array;

  constructor(readonly model: RandomModel) {
    const { baseYear, endYear, population } = model.central;
    const years = yearsFromTo(baseYear, endYear);
    this.firstState = SHARED.size + years.length * INPUT.size;
    const firstTable = this.stateOf(years.length);
    const { run, heap } = yearKernel(model)((firstTable + 2 * ExpTable.SIZE) * BYTES);
    [this.kernel, this.heap] = [run, heap];
    loadShared(heap, model);
    this.years = years.map((year, t) => loadYear(heap, inputOf(t), model, year));
    this.tables = bySex(
      (sex) =>
        new ExpTable(
          model.mortality?.loadings[sex] ?? ageVector(),
          heap,
          firstTable + LANE[sex] * ExpTable.SIZE,
        ),
    );
    this.draw = deviationDrawer(model, endYear);
    this.common = COMMON_INDICATORS.map(() => new Float64Array(years.length));

    const people = population(baseYear);
    this.observed = new Float64Array(STATE.size);
    writeVector(this.observed, STATE.people, (sex) => people[sex]);
    writePair(this.observed, STATE.total, (sex) => sumAges(people[sex]));
    for (const { field, fromAge, toAge } of BANDS)
      writePair(this.observed, field, (sex) => sumAges(people[sex], fromAge, toAge));
  }

  /** Where the year's state lies, after a run that kept it. */
  stateOf(t: number): number {
    return this.firstState + t * STATE.size;
  }

  /** Unless the states are to be kept, two of them take turns, and stay in the processor's cache. */
  run(seed: number, path: number, steps: number, keepsStates: boolean): void {
    const { heap, common } = this;
    const deviations = this.draw(seed, path);
    let state = this.firstState;
    for (let t = 0; t <= steps; t++) {
      const last = state;
      state = this.stateOf(keepsStates ? t : t & 1);
      this.step(deviations, t, last, state);
      if (t === 0) this.placeObserved(state);
      if (!(heap[state + STATE.total] + heap[state + STATE.total + 1] < MAX_POPULATION)) {
        throw invalidInput(
          [],
          `On some paths the population grows beyond all bounds in ${this.model.central.baseYear + t}.`,
        );
      }
      readCommon(heap, state, common, t);
    }
  }

  private step(deviations: Deviations, t: number, last: number, state: number): void {
    const { heap, model } = this;
    const { migration, fertilityLogit, firstFertile, pastFertile } = this.years[t];
    const input = inputOf(t);
    const maleRow = this.tabulate(this.tables.MALE, deviations.mortality.MALE[t], input + LANE.MALE);
    const femaleRow = this.tabulate(this.tables.FEMALE, deviations.mortality.FEMALE[t], input + LANE.FEMALE);
    heap[input + INPUT.arrivals] = heap[input + INPUT.arrivals + 1] = shiftedArrivals(
      migration,
      deviations.migration[t],
    );
    heap[input + INPUT.departures] = heap[input + INPUT.departures + 1] = shiftedDepartures(
      migration,
      deviations.migration[t],
    );
    if (model.fertility) {
      heap[input + INPUT.fertilityLevel + LANE.FEMALE] = fromLogit(
        fertilityLogit + deviations.fertility[t],
        model.fertility,
      );
    }
    this.kernel(
      input * BYTES,
      last * BYTES,
      state * BYTES,
      maleRow * BYTES,
      femaleRow * BYTES,
      firstFertile,
      pastFertile,
    );
  }

  /** Splits a deviation into a row of the table and a remainder. */
  private tabulate(table: ExpTable, deviation: number, lane: number): number {
    const point = Math.floor(deviation / table.step + 1 / 2);
    this.heap[lane + INPUT.remainder] = deviation - point * table.step;
    return table.row(point);
  }

  /** Of the kernel's work on the base year only the rates count: its people are the observed ones. */
  private placeObserved(state: number): void {
    const { heap, observed } = this;
    heap.set(observed.subarray(STATE.people, STATE.people + VECTOR), state + STATE.people);
    heap.set(observed.subarray(STATE.working, STATE.total + PAIR), state + STATE.working);
    const input = inputOf(0) + LANE.FEMALE;
    let due = 0;
    for (let offset = 0; offset < VECTOR; offset += PAIR) {
      const rate =
        heap[input + INPUT.fertilityIntercept + offset] +
        heap[input + INPUT.fertilitySlope + offset] * heap[input + INPUT.fertilityLevel];
      if (rate > 0) due += rate * observed[STATE.people + offset + LANE.FEMALE];
    }
    writePair(heap, state + STATE.birthsDue, () => due);
  }
}

function inputOf(t: number): number {
  return SHARED.size + t * INPUT.size;
}

/**
 * Shows the path last run, up to `lastYear`, as a projection that any indicator can read. It is
 * valid until the next path is run.
 */
export function pathViewer(engine: FastPath, lastYear: number): (seed: number, path: number) => Projection {
  const { heap, model } = engine;
  const { baseYear } = model.central;
  const buffers = (): BySex<AgeVector>[] =>
    yearsFromTo(baseYear, lastYear).map(() => bySex(() => ageVector()));
  const [populations, probabilities] = [buffers(), buffers()];

  const mortality = (year: number): Mortality | undefined => {
    if (year > lastYear) return undefined;
    const { MALE, FEMALE } = probabilities[year - baseYear];
    const start = engine.stateOf(year - baseYear) + STATE.halfRates;
    for (let age = 0, at = start; age < AGE_COUNT; age++, at += PAIR) {
      MALE[age] = (2 * heap[at]) / (1 + heap[at]);
      FEMALE[age] = (2 * heap[at + 1]) / (1 + heap[at + 1]);
    }
    return { MALE, FEMALE };
  };
  const people = (t: number): BySex<AgeVector> => {
    const { MALE, FEMALE } = populations[t];
    for (let age = 0, at = engine.stateOf(t) + STATE.people; age < AGE_COUNT; age++, at += PAIR) {
      MALE[age] = heap[at];
      FEMALE[age] = heap[at + 1];
    }
    return { MALE, FEMALE };
  };

  return (seed, path) => {
    const known = new Array<BySex<AgeVector> | undefined>(populations.length);
    return {
      ...model.central,
      endYear: lastYear,
      population: (year) => (known[year - baseYear] ??= people(year - baseYear)),
      flow: (flow, year, sex) =>
        flow === 'naturalisations' ? 0 : heap[engine.stateOf(year - baseYear) + STATE[flow] + LANE[sex]],
      rates: pathRates(model, seed, path, mortality),
    };
  };
}
