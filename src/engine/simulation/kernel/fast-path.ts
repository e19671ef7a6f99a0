import { ageVector, type BySex, bySex, invalidInput, sumAges, yearsFromTo } from '../../core/index.ts';
import { resolveRates, shiftedArrivals, shiftedDepartures } from '../../methods/index.ts';
import { extraMigrants, type Gaps } from '../../models/index.ts';
import type { Projection } from '../../population/index.ts';
import { type PathRunner, type RandomModel, usesKernel } from '../paths/index.ts';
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
import { pathViewer } from './path-viewer.ts';
import type { Kernel } from './wasm.ts';
import { yearKernel } from './year-kernel.ts';

/** Far above any real population, and sums and costs of this size are still finite. */
const MAX_POPULATION = 1e103;

/** Whether the kernel knows the method's step and the form of every shock. */
export function kernelApplies({ assumptions, mortality, fertility, migration }: RandomModel): boolean {
  const forms = [
    mortality && mortality.loadings,
    fertility && fertility.onLine,
    migration && migration.isLinear,
  ];
  return usesKernel(assumptions) && !forms.includes(undefined);
}

/** One path's gaps for each year from the base year on. All zero where a component is not random. */
interface PathGaps {
  readonly male: Float64Array;
  readonly female: Float64Array;
  readonly fertility: Float64Array;
  readonly migration: Float64Array;
}

/** Runs one path at a time in the same memory. `t` counts years from the base year. */
export class FastPath implements PathRunner {
  private readonly heap: Float64Array;
  /** The years of each common indicator, on the path last run. */
  readonly common: readonly Float64Array[];
  private readonly kernel: Kernel;
  private readonly years: readonly LoadedYear[];
  private readonly tables: BySex<ExpTable>;
  private readonly draw: (seed: number, path: number) => PathGaps;
  private readonly view: (seed: number, path: number, lastYear: number) => Projection;
  private readonly firstState: number;
  /** Laid out as a state, with the observed people and their sums. */
  private readonly observed: Float64Array;

  constructor(readonly model: RandomModel) {
    const { baseYear, endYear, population } = model.central;
    const years = yearsFromTo(baseYear, endYear);
    this.firstState = SHARED.size + years.length * INPUT.size;
    const firstTable = this.stateOf(years.length);
    const assumed = resolveRates(model.assumptions).at;
    const doMigrantsVary = model.migration !== null || assumed(baseYear).migration.perResident !== undefined;
    const { run, heap } = yearKernel(model, doMigrantsVary)((firstTable + 2 * ExpTable.SIZE) * BYTES);
    [this.kernel, this.heap] = [run, heap];
    loadShared(heap, model);
    this.years = years.map((year, t) => loadYear(heap, inputOf(t), model, assumed, year));
    this.tables = bySex(
      (sex) =>
        new ExpTable(
          model.mortality?.loadings?.[sex] ?? ageVector(),
          heap,
          firstTable + LANE[sex] * ExpTable.SIZE,
        ),
    );
    this.draw = gapDrawer(model);
    this.view = pathViewer(model, assumed, heap, (t) => this.stateOf(t));
    this.common = COMMON_INDICATORS.map(() => new Float64Array(years.length));

    const people = population(baseYear);
    this.observed = new Float64Array(STATE.size);
    writeVector(this.observed, STATE.people, (sex) => people[sex]);
    writePair(this.observed, STATE.total, (sex) => sumAges(people[sex]));
    for (const { field, fromAge, toAge } of BANDS)
      writePair(this.observed, field, (sex) => sumAges(people[sex], fromAge, toAge));
  }

  /** Where the year's state lies, after a run that kept it. */
  private stateOf(t: number): number {
    return this.firstState + t * STATE.size;
  }

  run(seed: number, path: number, lastYear: number): Projection {
    this.walk(seed, path, lastYear - this.model.central.baseYear, true);
    return this.view(seed, path, lastYear);
  }

  /** Fills `common` alone. Two states then take turns, and stay in the processor's cache. */
  runCommon(seed: number, path: number): void {
    this.walk(seed, path, this.years.length - 1, false);
  }

  private walk(seed: number, path: number, steps: number, keepsStates: boolean): void {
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

  private step(deviations: PathGaps, t: number, last: number, state: number): void {
    const { heap } = this;
    const { migration, growsWithResidents, unitShock, fertility, firstFertile, pastFertile } = this.years[t];
    const input = inputOf(t);
    const maleRow = this.tabulate(this.tables.MALE, deviations.male[t], input + LANE.MALE);
    const femaleRow = this.tabulate(this.tables.FEMALE, deviations.female[t], input + LANE.FEMALE);
    // Before the base year's step, whose people are replaced, the memory holds those of another path.
    const residents = t === 0 ? 0 : heap[last + STATE.total] + heap[last + STATE.total + 1];
    const extra = unitShock ? deviations.migration[t] * extraMigrants(unitShock, residents) : 0;
    const size = growsWithResidents ? residents : 1;
    heap[input + INPUT.arrivals] = heap[input + INPUT.arrivals + 1] = shiftedArrivals(migration, extra, size);
    heap[input + INPUT.departures] = heap[input + INPUT.departures + 1] = shiftedDepartures(
      migration,
      extra,
      size,
    );
    if (fertility) {
      const total = fertility.totalAt(deviations.fertility[t]);
      heap[input + INPUT.fertilityLevel + LANE.FEMALE] = total;
      if (fertility.scaleAt) heap[input + INPUT.fertilityScale + LANE.FEMALE] = fertility.scaleAt(total);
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
    writePair(heap, state + STATE.birthsDue, () => due * heap[input + INPUT.fertilityScale]);
  }
}

function inputOf(t: number): number {
  return SHARED.size + t * INPUT.size;
}

function gapDrawer({
  central,
  mortality,
  fertility,
  migration,
}: RandomModel): (seed: number, path: number) => PathGaps {
  const none = new Float64Array(central.endYear - central.baseYear + 1);
  const zeros: Gaps = [none, none];
  const [ofDeaths, ofBirths, ofMoves] = [mortality, fertility, migration].map(
    (sampler) => sampler?.drawer(central.endYear) ?? (() => zeros),
  );
  return (seed, path) => {
    const deaths = ofDeaths(seed, path);
    return {
      male: deaths[0],
      female: deaths[1],
      fertility: ofBirths(seed, path)[0],
      migration: ofMoves(seed, path)[0],
    };
  };
}
