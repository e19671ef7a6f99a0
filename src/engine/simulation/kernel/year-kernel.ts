import { AGE_COUNT, memoize } from '../../core/index.ts';
import type { RandomModel } from '../paths/index.ts';
import { BANDS, BYTES, INPUT, isYearEndStep, LANE, PAIR, SHARED, STATE } from './kernel-memory.ts';
import { type Code, compile, doWhile, int, pair, set, when } from './wasm.ts';

const { add, sub, mul, div, min, max } = pair;
const AGE_BYTES = PAIR * BYTES;
const [ZERO, ONE, HALF, TWO, THREE] = [0, 1, 1 / 2, 2, 3].map(pair.of);

/** Addresses in bytes, but for the two ages, which are offsets into a vector. */
const PARAMETERS = ['input', 'last', 'state', 'maleRow', 'femaleRow', 'firstFertile', 'pastFertile'] as const;
// prettier-ignore
const PAIRS = [
  'one', 'half', 'two', 'three', 'remainder', 'y', 'h', 'startOfAge', 'restOfAge', 'survival', 'survived', 'count',
  'alive', 'birthdays', 'band', 'total', 'capped', 'rate', 'rates', 'due', 'born',
] as const;

/**
 * One year of one path, for both sexes at once, under either method. With h = m/2, the survival
 * (1 - q)(1 - q'/2)/(1 - q/2) is (1 - h)/(1 + h'), which takes one division. It uses no operation
 * whose result differs between processors.
 */
export function yearKernel(model: RandomModel, doMigrantsVary: boolean): ReturnType<typeof compile> {
  return compiled(isYearEndStep(model))(doMigrantsVary);
}

const compiled = memoize((isLeslie: boolean) =>
  memoize((doMigrantsVary: boolean) =>
    compile({ parameters: PARAMETERS, integers: ['age'], pairs: PAIRS }, (variables) =>
      yearCode(variables, isLeslie, doMigrantsVary),
    ),
  ),
);

function yearCode(
  v: Record<(typeof PARAMETERS | typeof PAIRS)[number] | 'age', Code>,
  isLeslie: boolean,
  doMigrantsVary: boolean,
): Code[] {
  const origin = int.of(0);
  const field = (base: Code, offset: number): Code => pair.load(base, offset * BYTES);
  const atAge = (base: Code, offset: number): Code => field(int.add(base, v.age), offset);
  const save = (offset: number, value: Code): Code => pair.store(v.state, offset * BYTES, value);
  const saveAtAge = (base: Code, offset: number, value: Code): Code =>
    pair.store(int.add(base, v.age), offset * BYTES, value);
  const increase = (variable: Code, by: Code): Code => set(variable, add(variable, by));
  const untilAge = (end: Code, ...body: Code[]): Code =>
    doWhile([...body, set(v.age, int.add(v.age, int.of(AGE_BYTES)))], int.below(v.age, end));
  const [arrivals, departures] = [field(v.input, INPUT.arrivals), field(v.input, INPUT.departures)];
  const early = field(origin, SHARED.earlyInfantDeaths);
  /** The state whose women and infant mortality decide the year's births. */
  const parents = isLeslie ? v.last : v.state;

  const [maleCell, femaleCell] = [v.maleRow, v.femaleRow].map((row) => int.add(row, int.half(v.age)));
  /** With y = 1 + z, six times the cubic Taylor polynomial of exp(z) is y (y^2 + 3) + 2. */
  const taylor = add(mul(v.y, add(mul(v.y, v.y), v.three)), v.two);
  const sixthOfRate = mul(atAge(v.input, INPUT.halfRates), pair.gather(maleCell, femaleCell));
  /** A loop of their own keeps each chain of dependent operations short, so the processor overlaps more ages. */
  const deathRates = untilAge(
    int.of(AGE_COUNT * AGE_BYTES),
    set(v.y, add(v.one, mul(atAge(origin, SHARED.b), v.remainder))),
    saveAtAge(v.state, STATE.halfRates, min(mul(sixthOfRate, taylor), v.one)),
  );
  const readRate = [
    set(v.h, atAge(v.state, STATE.halfRates)),
    set(v.startOfAge, div(v.one, add(v.one, v.h))),
  ];

  /** Adds the migrants to those who `survived`, and caps an outflow larger than its cohort. */
  const migrate = (): Code[] => {
    const net = doMigrantsVary
      ? sub(
          mul(arrivals, atAge(v.input, INPUT.arrivalShares)),
          mul(departures, atAge(v.input, INPUT.departureShares)),
        )
      : atAge(v.input, INPUT.netMigration);
    const weight = mul(v.half, add(v.one, v.survival));
    const shortfall = min(v.count, ZERO);
    const cap = [
      set(v.capped, sub(v.capped, isLeslie ? shortfall : div(shortfall, weight))),
      set(v.count, max(v.count, ZERO)),
    ];
    return [
      set(v.count, add(v.survived, isLeslie ? net : mul(weight, net))),
      // Only a division costs more than asking whether it is needed.
      ...(isLeslie ? cap : [when(pair.anyBelow(v.count, ZERO), ...cap)]),
      saveAtAge(v.state, STATE.people, v.count),
    ];
  };

  const cohort = [
    ...readRate,
    set(v.survival, mul(v.restOfAge, v.startOfAge)),
    set(v.survived, mul(v.survival, atAge(v.last, STATE.people - PAIR))),
    isLeslie ? [] : saveAtAge(origin, SHARED.survivors, v.survived),
    ...migrate(),
    increase(v.band, v.count),
    set(v.alive, mul(v.alive, mul(sub(v.one, v.h), v.startOfAge))),
    increase(v.birthdays, v.alive),
    set(v.restOfAge, sub(v.one, atAge(v.last, STATE.halfRates))),
  ];
  const bandUpTo = (lastAge: number): Code[] => [
    set(v.band, ZERO),
    untilAge(int.of((lastAge + 1) * AGE_BYTES), ...cohort),
    increase(v.total, v.band),
  ];

  /** Under DESTATIS the mothers are the mean of the survivors and the women at the year's end. */
  const women = atAge(v.state, STATE.people);
  const mothers = isLeslie ? women : mul(HALF, add(women, atAge(origin, SHARED.survivors)));
  const fertility = [
    set(v.age, v.firstFertile),
    untilAge(
      v.pastFertile,
      set(
        v.rate,
        max(
          ZERO,
          add(
            atAge(v.input, INPUT.fertilityIntercept),
            mul(atAge(v.input, INPUT.fertilitySlope), field(v.input, INPUT.fertilityLevel)),
          ),
        ),
      ),
      increase(v.rates, v.rate),
      increase(v.due, mul(v.rate, mothers)),
    ),
    save(STATE.totalFertilityRate, mul(v.rates, field(v.input, INPUT.fertilityScale))),
    save(STATE.birthsDue, mul(v.due, field(v.input, INPUT.fertilityScale))),
  ];

  const dueToWomen = int.add(parents, int.of((STATE.birthsDue + LANE.FEMALE) * BYTES));
  const babies = [
    set(v.age, int.of(0)),
    set(v.born, mul(field(v.input, INPUT.birthShare), pair.gather(dueToWomen, dueToWomen))),
    set(v.survival, sub(ONE, mul(early, field(parents, STATE.q0)))),
    set(v.survived, mul(v.survival, v.born)),
    ...migrate(),
    increase(v.total, v.count),
  ];

  const [immigration, emigration] = [field(v.state, STATE.immigration), field(v.state, STATE.emigration)];
  const arrived = mul(arrivals, field(v.input, INPUT.arrivalShare));
  const left = sub(mul(departures, field(v.input, INPUT.departureShare)), min(arrived, ZERO));
  const lastQ0 = field(v.last, STATE.q0);
  return [
    ...[set(v.one, ONE), set(v.half, HALF), set(v.two, TWO), set(v.three, THREE), set(v.alive, ONE)],
    set(v.remainder, field(v.input, INPUT.remainder)),
    deathRates,
    set(v.age, int.of(0)),
    ...readRate,
    save(STATE.q0, mul(add(v.h, v.h), v.startOfAge)),
    set(v.restOfAge, div(sub(ONE, lastQ0), sub(ONE, mul(early, lastQ0)))),
    set(v.age, int.of(AGE_BYTES)),
    ...bandUpTo(BANDS[0].fromAge - 1),
    ...BANDS.flatMap((own) => [...bandUpTo(own.toAge), save(own.field, v.band)]),
    ...fertility,
    ...babies,
    save(STATE.birthdays, v.birthdays),
    save(STATE.total, v.total),
    save(STATE.births, v.born),
    save(STATE.immigration, max(arrived, ZERO)),
    save(STATE.emigration, max(ZERO, sub(left, v.capped))),
    // Deaths follow from the balance here; the plain steps, which tests compare with, take them from the rates.
    save(
      STATE.deaths,
      max(ZERO, sub(add(field(v.last, STATE.total), v.born, immigration), emigration, v.total)),
    ),
  ];
}
