import {
  ageVector,
  type AgeVector,
  type BySex,
  bySex,
  checkNumber,
  type FitWindow,
  FRACTION,
  fromMaleFemale,
  invalidInput,
  lastKnownYear,
  type MaleFemale,
  maleFemale,
  MAX_FLOW,
  memoize,
  type Migration,
  pathValue,
  type Range,
  scaleFlow,
  type Schedule,
  type Sex,
  SEXES,
  totalOf,
  warning,
  within,
  type WithWarnings,
} from '../../core/index.ts';
import {
  hasMigrationBothWays,
  type ObservedData,
  STANDARD_FLOWS,
  STANDARD_PROFILE_USED,
} from '../../data/index.ts';
import { checkCoefficients, checkSource, WINDOW_FIELD } from '../common/index.ts';
import { meanMigration, profileYears, requireMigrationYears } from './migration-profile.ts';
import {
  type MigrationRateModel,
  NET_TOTAL_FIELDS,
  netTotals,
  type NetTotalSpec,
  totalOfSexes,
} from './net-total.ts';

/** Ready-made shares of all arrivals and of all departures, by age from 0. */
export interface MigrationShares {
  readonly source: string;
  readonly immigration: BySex<readonly number[]>;
  readonly emigration: BySex<readonly number[]>;
}

/** `shares` as the API spells it. */
export interface MigrationSharesInput {
  readonly source: string;
  readonly immigration: MaleFemale<readonly number[]>;
  readonly emigration: MaleFemale<readonly number[]>;
}

/** The place that a base flow is meant for, where that is not the one whose data the component reads. */
export interface BaseFlowPlace {
  readonly population: number;
  /** The inherited base flow, if it was scaled to this place. */
  readonly scaledFrom?: number | null;
}

/** With neither a net figure nor `baseFlow`, the profile's own mean flows continue. */
export interface BaseFlowSpec extends NetTotalSpec {
  readonly profile?: FitWindow;
  readonly shares?: MigrationShares;
  readonly baseFlow?: number;
  readonly baseFlowPlace?: BaseFlowPlace;
}

const FLOWS: Range = { min: 0, max: MAX_FLOW };
const DIRECTIONS = ['immigration', 'emigration'] as const;

/** Departures are a base flow, and arrivals that plus the net figure, each spread by its own shares of age and sex. */
export const BASE_FLOW: MigrationRateModel<BaseFlowSpec> = {
  name: 'a base flow with shares',
  fields: {
    profile: { ...WINDOW_FIELD, choosesModel: true, displaces: ['shares'] },
    shares: {
      choosesModel: true,
      displaces: ['profile'],
      check(shares, name) {
        checkSource(name, shares.source);
        for (const flow of DIRECTIONS) checkCoefficients([name, flow], shares[flow], FRACTION);
      },
      spelling: {
        isStored: (value) => 'immigration' in value && 'MALE' in Object(value.immigration),
        toInput: ({ source, immigration, emigration }): MigrationSharesInput => ({
          source,
          immigration: maleFemale((sex) => immigration[sex]),
          emigration: maleFemale((sex) => emigration[sex]),
        }),
        fromInput: ({ source, immigration, emigration }: MigrationSharesInput) => ({
          source,
          immigration: fromMaleFemale(immigration),
          emigration: fromMaleFemale(emigration),
        }),
      },
    },
    baseFlow: {
      check: (flow, name) => checkNumber([name], flow, FLOWS),
      choosesModel: true,
      displaces: ['baseFlowPlace'],
    },
    baseFlowPlace: {
      needs: ['baseFlow'],
      check({ population, scaledFrom }, name) {
        checkNumber([name, 'population'], population, { min: 0, max: Number.MAX_SAFE_INTEGER });
        checkNumber([name, 'scaledFrom'], scaledFrom, FLOWS);
      },
    },
    ...NET_TOTAL_FIELDS,
  },
  fit: flowSchedule,
};

function flowSchedule(spec: BaseFlowSpec, data: ObservedData, baseYear: number): Schedule<Migration> {
  const { value: profile, warnings } = migrationProfile(spec, data, baseYear);
  const { baseFlow = 0 } = spec;
  const isGross = spec.baseFlow !== undefined;
  const given = netTotals(spec);
  if (given.length === 0 && !isGross) {
    if (spec.shares)
      throw invalidInput(['net'], 'Shares alone give no number of migrants. Give net or baseFlow.');
    return { at: () => profile, pattern: () => profile, warnings };
  }
  const totals = given.length > 0 ? given : [{ sexes: SEXES, path: [{ year: baseYear, value: 0 }] }];
  const leavers = structureOf(profile.emigration, profile.immigration, SEXES);
  const parts = totals.map(({ sexes, path }) => ({
    sexes,
    path,
    ownBaseFlow: baseFlow * (totalOfSexes(leavers, sexes) / totalOf(leavers) || Number(sexes === SEXES)),
    arrivals: spreader(structureOf(profile.immigration, profile.emigration, sexes), sexes),
    departures: spreader(structureOf(profile.emigration, profile.immigration, sexes), sexes),
  }));
  const at = (year: number): Migration => {
    const flows = parts.map(({ path, ownBaseFlow, arrivals, departures }) => {
      const net = pathValue(path, year);
      const leaving = Math.max(ownBaseFlow, -net);
      return { immigration: arrivals(leaving + net), emigration: departures(leaving) };
    });
    const flowsOf = (sex: Sex): (typeof flows)[number] =>
      flows[parts.findIndex(({ sexes }) => sexes.includes(sex))];
    return {
      immigration: bySex((sex) => flowsOf(sex).immigration[sex]),
      emigration: bySex((sex) => flowsOf(sex).emigration[sex]),
      isGross,
    };
  };
  const notes = [...warnings];
  if (isGross && parts.some(({ path, ownBaseFlow }) => path.some(({ value }) => value < -ownBaseFlow))) {
    const message = `Where the net loss exceeds the base flow of ${baseFlow}, nobody arrives and the departures equal the loss.`;
    notes.push(warning('BASE_FLOW_RAISED', message, { baseFlow }));
  }
  if (!isGross && given.some(({ path }) => path.some(({ value }) => value !== 0))) {
    const message =
      'Net migration is spread without a base flow, so its ages are those of one direction alone. Real net migrants differ from that, since other people leave than arrive. Give baseFlow, or netByAge.';
    notes.push(warning('NET_WITHOUT_BASE_FLOW', message));
  }
  return { at, pattern: () => profile, warnings: notes };
}

/** The flows whose structure by age and sex spreads the assumed totals. */
function migrationProfile(spec: BaseFlowSpec, data: ObservedData, baseYear: number): WithWarnings<Migration> {
  const { shares, profile } = spec;
  if (shares) {
    const [immigration, emigration] = DIRECTIONS.map((flow) =>
      bySex((sex) => ageVector((age) => shares[flow][sex][age] ?? 0)),
    );
    return { value: { immigration, emigration, isGross: true }, warnings: [] };
  }
  // One year's residual is mostly noise in a small place, so it shapes a total only when asked to.
  if (
    !profile &&
    (netTotals(spec).length > 0 || spec.baseFlow !== undefined) &&
    !hasMigrationBothWays(data)
  ) {
    return { value: STANDARD_FLOWS, warnings: [STANDARD_PROFILE_USED] };
  }
  const years = profile
    ? within(['profile'], () => profileYears(data, profile))
    : [lastKnownYear(requireMigrationYears(data), baseYear)];
  return meanMigration(data, years);
}

/** A net profile may hold only gains or only losses. Those then give the ages of the opposite flow too. */
function structureOf(
  own: BySex<AgeVector>,
  opposite: BySex<AgeVector>,
  sexes: readonly Sex[],
): BySex<AgeVector> {
  return totalOfSexes(own, sexes) > 0 ? own : opposite;
}

/** Scales the structure so that these sexes sum to a total. */
function spreader(structure: BySex<AgeVector>, sexes: readonly Sex[]): (total: number) => BySex<AgeVector> {
  const size = totalOfSexes(structure, sexes);
  return memoize((total) => {
    if (total === 0) return scaleFlow(structure, 0);
    if (size > 0) return scaleFlow(structure, total / size);
    throw invalidInput(
      ['migration', 'profile'],
      'The profile has nobody to spread these migrants by. Give profile a window of years with migrants.',
    );
  });
}
