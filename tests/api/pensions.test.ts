import { useServer } from '../support/server.ts';

const server = useServer({ KOHORTE_API_KEYS: 'key-of-team-a-0123:a:editor,key-of-team-b-0123:b:editor' });
const [ours, theirs] = [server.as('key-of-team-a-0123'), server.as('key-of-team-b-0123')];

const SCENARIO = 'de16-G2-L2-W2';
const PLAIN = { monthlyPension: 1200, annualWage: 50_000 };
const flat = (value) => [{ year: 2024, value }];

const onProjection = (selection, declarations = '') =>
  `query ${declarations} { scenario(id: "${SCENARIO}") { projection { ${selection} } } }`;
const PENSION = (selection) =>
  onProjection(`pension(input: $input) { ${selection} }`, '($input: PensionInput!)');
const SERIES = onProjection('series(indicator: $indicator) { values }', '($indicator: IndicatorInput!)');

const projection = async (selection) => (await ours.query(onProjection(selection))).scenario.projection;
const pension = async (input, selection) =>
  (await ours.query(PENSION(selection), { input })).scenario.projection.pension;
const series = async (indicator) =>
  (await ours.query(SERIES, { indicator })).scenario.projection.series.values;
const save = async (rules, labels = {}) =>
  (await ours.mutate('pensionSystemCreate', { name: 'Mine', rules, ...labels }, 'pensionSystem { id }'))
    .pensionSystem.id;

describe('pay-as-you-go', () => {
  test('follows from the population by the two formulas', async () => {
    const { old, working } = await projection(
      'old: population(fromAge: 67) { at(year: 2050) } working: population(fromAge: 20, toAge: 66) { at(year: 2050) }',
    );
    const result = await pension(
      { ...PLAIN, adminCostRate: 0.02 },
      'cost { unit at(year: 2050) years values } cumulativeCost { at(year: 2025) } contributionRate { at(year: 2050) }',
    );
    const cost = 12 * 1200 * old.at * 1.02;
    expect(result.cost.at / cost).toBeCloseTo(1, 12);
    expect([result.cost.unit, result.cost.years[0]]).toEqual(['CURRENCY', 2024]);
    expect(result.cumulativeCost.at).toBe(result.cost.values[0] + result.cost.values[1]);
    expect(result.contributionRate.at).toBeCloseTo(cost / (50_000 * 0.7 * working.at), 12);
  });

  test('answers both ways: the pension that a rate can pay needs that rate', async () => {
    const fixed = { ...PLAIN, subsidyRate: 0.2, fixedContributionRate: flat(0.15) };
    const { affordablePension } = await pension(fixed, 'affordablePension { at(year: 2060) }');
    const result = await pension(
      { ...fixed, monthlyPension: affordablePension.at },
      'contributionRate { at(year: 2060) } deficit(basis: SHARE_OF_WAGE_BILL) { at(year: 2060) }',
    );
    expect(result.contributionRate.at).toBeCloseTo(0.15, 12);
    expect(result.deficit.at).toBeCloseTo(0, 12);
    expect(await pension(PLAIN, 'deficit { values } affordablePension { values }')).toEqual({
      deficit: null,
      affordablePension: null,
    });
  });

  test('gives the statutory ages of § 235 SGB VI from three points', async () => {
    const retirementAgeByBirthYear = [
      { year: 1946, value: 65 },
      { year: 1958, value: 66 },
      { year: 1964, value: 67 },
    ];
    const { lifetimeBurdens } = await pension(
      { ...PLAIN, retirementAgeByBirthYear },
      'lifetimeBurdens(birthYears: [1940, 1947, 1957, 1961, 1970]) { retirementAge }',
    );
    const monthsAbove65 = lifetimeBurdens.map(({ retirementAge }) => 12 * (retirementAge - 65));
    expect(monthsAbove65).toEqual([0, 1, 11, 18, 24].map((months) => expect.closeTo(months, 9)));
  });

  test.each([
    [{ employmentRate: 70 }, ['input', 'employmentRate']],
    [{ lifeExpectancyLink: { share: 0.5, fromYear: 2000 } }, ['input', 'lifeExpectancyLink', 'fromYear']],
    [{ funded: { interestRate: 0.02 } }, ['input', 'funded']],
  ])('names the field at fault in %j', async (changes, field) => {
    const error = await ours.error(PENSION('cost { values }'), { input: { ...PLAIN, ...changes } });
    expect(error).toMatchObject({ code: 'INVALID_INPUT', field });
  });
});

describe('as indicators', () => {
  const REFORM = {
    ...PLAIN,
    basedOn: 'de2008-reform',
    monthlyPension: 500,
    subsidyRate: 0.1,
    fixedContributionRate: flat(0.1),
  };
  const FIELDS = {
    pensioners: 'PENSIONERS',
    contributors: 'CONTRIBUTORS',
    retirementAge: 'RETIREMENT_AGE',
    cost: 'PENSION_COST',
    contributionRate: 'CONTRIBUTION_RATE',
    wageBill: 'WAGE_BILL',
    contributions: 'PENSION_CONTRIBUTIONS',
    subsidy: 'PENSION_SUBSIDY',
    deficit: 'PENSION_DEFICIT',
    meanPension: 'MEAN_PENSION',
    pensionLevel: 'PENSION_LEVEL',
    affordablePension: 'AFFORDABLE_PENSION',
    affordablePensionLevel: 'AFFORDABLE_PENSION_LEVEL',
    transitionCost: 'TRANSITION_COST',
    publicCost: 'PUBLIC_PENSION_COST',
    fundedCost: 'FUNDED_PENSION_COST',
    totalCost: 'TOTAL_PENSION_COST',
    meanTotalPension: 'MEAN_TOTAL_PENSION',
  };

  test('every field has its kind', async () => {
    const result = await pension(
      REFORM,
      Object.keys(FIELDS)
        .map((field) => `${field} { values }`)
        .join(' '),
    );
    for (const [field, kind] of Object.entries(FIELDS)) {
      expect([field, await series({ kind, pension: REFORM })]).toEqual([field, result[field].values]);
    }
  });

  test('a reform saves the difference of the two costs', async () => {
    const { savedPension } = await projection(`savedPension(systemId: "de2008-reform") {
      totalCost { values } publicCost { values }
      comparedWith(baselineSystemId: "de2008-present") {
        baseline { totalCost { values } } saving { values } publicSaving { values } relativeSaving { values }
      } }`);
    const { baseline, saving, publicSaving, relativeSaving } = savedPension.comparedWith;
    const before = baseline.totalCost.values;
    expect(saving.values).toEqual(before.map((cost, at) => cost - savedPension.totalCost.values[at]));
    expect(publicSaving.values).toEqual(before.map((cost, at) => cost - savedPension.publicCost.values[at]));
    expect(relativeSaving.values).toEqual(before.map((cost, at) => saving.values[at] / cost));
    const systems = { pensionSystemId: 'de2008-reform', baselinePensionSystemId: 'de2008-present' };
    expect(await series({ kind: 'PENSION_SAVING', ...systems })).toEqual(saving.values);
  });

  test("a person's burden builds up to the lifetime figure", async () => {
    const selection = 'lifetimeBurdens(birthYears: [1980], career: { startAge: 44 }) { total monthlySaving }';
    const [burden] = (await pension(REFORM, selection)).lifetimeBurdens;
    const person = { pension: REFORM, birthYear: 1980, career: { startAge: 44 } };
    expect((await series({ kind: 'LIFETIME_BURDEN', ...person })).at(-1)).toBe(burden.total);
    expect((await series({ kind: 'MONTHLY_SAVING', ...person }))[0]).toBe(burden.monthlySaving);
  });

  test('longer lives need more saving, in a comparison', async () => {
    const { compare } = await ours.query(`{ compare(scenarioIds: ["de16-G2-L1-W2", "de16-G2-L3-W2"]) {
      series(indicator: { kind: MONTHLY_SAVING, pensionSystemId: "de2008-reform", birthYear: 2000 }) {
        relativeDifference { at(year: 2030) } } } }`);
    expect(compare.series[1].relativeDifference.at).toBeGreaterThan(0.05);
  });

  test('the solver finds the retirement age that closes a saved system’s deficit', async () => {
    const rules = { ...PLAIN, fixedContributionRate: flat(0.15) };
    const input = {
      assumptions: { basedOn: SCENARIO },
      lever: 'RETIREMENT_AGE',
      indicator: { kind: 'PENSION_DEFICIT', basis: 'SHARE_OF_WAGE_BILL', pensionSystemId: await save(rules) },
      year: 2060,
      target: 0,
    };
    const { solve } = await ours.query('query ($input: SolveInput!) { solve(input: $input) { value } }', {
      input,
    });
    const result = await pension(
      { ...PLAIN, retirementAge: flat(solve.value) },
      'contributionRate { at(year: 2060) }',
    );
    expect(result.contributionRate.at).toBeCloseTo(0.15, 6);
  });

  test('a system is given once', async () => {
    const indicator = { kind: 'PENSION_COST', pension: PLAIN, pensionSystemId: 'de2008-reform' };
    expect(await ours.error(SERIES, { indicator })).toMatchObject({
      field: ['indicator', 'pensionSystemId'],
    });
  });
});

describe('a saved system', () => {
  const READ = `query ($id: ID!) { node(id: $id) { ... on PensionSystem {
    editable rules { monthlyPension monthlyPensionFemale adminCostRate retirementAge { value } retirementAgeByBirthYear { year } } } } }`;

  test('keeps what it took from another, even once that is deleted', async () => {
    const first = await save({ ...PLAIN, basedOn: 'de2008-present', monthlyPensionFemale: null });
    const id = await save({
      ...PLAIN,
      basedOn: first,
      retirementAgeByBirthYear: [{ year: 1970, value: 68 }],
    });
    expect((await ours.mutateById('pensionSystemDelete', first, 'deletedId')).deletedId).toBe(first);
    expect((await ours.query(READ, { id: first })).node).toBeNull();
    expect((await ours.query(READ, { id })).node).toEqual({
      editable: true,
      rules: {
        monthlyPension: 1200,
        monthlyPensionFemale: null,
        adminCostRate: 0.03,
        retirementAge: null,
        retirementAgeByBirthYear: [{ year: 1970 }],
      },
    });
  });

  test('is saved once for one key, and not at all with a fault', async () => {
    const labels = { name: '100% once', idempotencyKey: 'k' };
    expect(await save(PLAIN, labels)).toBe(await save(PLAIN, labels));
    const refused = await ours.mutate('pensionSystemCreate', {
      name: '100% wrong',
      rules: { ...PLAIN, wageGrowth: 2 },
    });
    expect(refused.userErrors).toMatchObject([
      { code: 'INVALID_INPUT', field: ['input', 'rules', 'wageGrowth'] },
    ]);
    const { pensionSystems } = await ours.query('{ pensionSystems(search: "100%") { nodes { name } } }');
    expect(pensionSystems.nodes).toEqual([{ name: '100% once' }]);
  });

  test('does not exist for another team until it is shared, and is read-only then', async () => {
    const id = await save(PLAIN, { name: 'Secret' });
    const uses = [
      [onProjection(`savedPension(systemId: "${id}") { cost { unit } }`)],
      [PENSION(`comparedWith(baselineSystemId: "${id}") { saving { unit } }`), { input: PLAIN }],
      [PENSION('cost { unit }'), { input: { ...PLAIN, basedOn: id } }],
      [SERIES, { indicator: { kind: 'PENSION_COST', pensionSystemId: id } }],
      [SERIES, { indicator: { kind: 'PENSION_SAVING', pension: PLAIN, baselinePensionSystemId: id } }],
    ];
    const seen = async () => ({
      ...(await theirs.query(
        `{ pensionSystem(id: "${id}") { editable } pensionSystems(search: "secret") { totalCount } }`,
      )),
      uses: await Promise.all(
        uses.map(async (use) => (await theirs.send(...use)).errors?.[0].extensions.code),
      ),
      deleting: (await theirs.mutateById('pensionSystemDelete', id)).userErrors[0].code,
    });
    expect(await seen()).toEqual({
      pensionSystem: null,
      pensionSystems: { totalCount: 0 },
      uses: uses.map(() => 'NOT_FOUND'),
      deleting: 'NOT_FOUND',
    });
    await ours.mutateById('nodeShare', id);
    expect(await seen()).toEqual({
      pensionSystem: { editable: false },
      pensionSystems: { totalCount: 1 },
      uses: uses.map(() => undefined),
      deleting: 'READ_ONLY',
    });
  });

  test('that is built in cannot be deleted', async () => {
    const { userErrors } = await ours.mutateById('pensionSystemDelete', 'de2008-reform');
    expect(userErrors).toMatchObject([{ code: 'READ_ONLY' }]);
  });
});

describe('basedOn', () => {
  const BASED = { basedOn: 'de2008-present' };
  const RATE = 'contributionRate { values }';

  test('supplies both amounts, on a projection and in an indicator', async () => {
    const { savedPension } = await projection(`savedPension(systemId: "de2008-present") { ${RATE} }`);
    expect(await pension(BASED, RATE)).toEqual(savedPension);
    expect(await series({ kind: 'CONTRIBUTION_RATE', pension: BASED })).toEqual(
      savedPension.contributionRate.values,
    );
    const halved = await pension({ ...BASED, annualWage: 60_000 }, RATE);
    expect(halved.contributionRate.values[0]).toBeCloseTo(savedPension.contributionRate.values[0] / 2, 12);
  });

  test('supplies them to a baseline and to a system that is saved', async () => {
    const { comparedWith } = await pension(
      BASED,
      'comparedWith(baseline: { basedOn: "de2008-present" }) { saving { at(year: 2050) } }',
    );
    expect(comparedWith.saving.at).toBe(0);
    const id = await save({ ...BASED, monthlyPension: 900 });
    const { pensionSystem } = await ours.query(
      `{ pensionSystem(id: "${id}") { rules { monthlyPension annualWage } } }`,
    );
    expect(pensionSystem.rules).toEqual({ monthlyPension: 900, annualWage: 30_000 });
  });

  test.each([
    [{ annualWage: 50_000 }, 'monthlyPension'],
    [{ monthlyPension: 1200, annualWage: null }, 'annualWage'],
    [{ ...BASED, monthlyPension: null }, 'monthlyPension'],
  ])('%j is refused for its %s', async (rules, field) => {
    const refusals = [
      await ours.error(PENSION(RATE), { input: rules }),
      await ours.error(SERIES, {
        indicator: { kind: 'PENSION_SAVING', pension: PLAIN, baselinePension: rules },
      }),
      (await ours.mutate('pensionSystemCreate', { name: 'Incomplete', rules })).userErrors[0],
    ];
    expect(refusals.map((refusal) => refusal.field.slice(-2))).toEqual([
      ['input', field],
      ['baselinePension', field],
      ['rules', field],
    ]);
    expect(refusals[0].message).toContain(`${field} is needed`);
  });
});

describe('warnings', () => {
  const GROWING = { ...PLAIN, wageGrowth: 0.02 };
  const CODES = 'warnings { code }';
  const LAG = { warnings: [{ code: 'PENSIONS_LAG_WAGES' }] };
  const warningsOf = async (rules) =>
    (await pension({ ...PLAIN, ...rules }, 'warnings { code severity params }')).warnings;

  test('pensions that do not follow wages lose what the warning says', async () => {
    const { warnings, pensionLevel } = await pension(
      GROWING,
      'warnings { severity message params } pensionLevel { values }',
    );
    // 1 - 1 / 1.02^30
    expect(warnings).toMatchObject([{ severity: 'CAUTION', message: expect.stringContaining('lose 44.8%') }]);
    expect(warnings[0].params.loss).toBeCloseTo(1 - pensionLevel.values[30] / pensionLevel.values[0], 12);
    expect(await warningsOf({ ...GROWING, indexation: 1, firstPensionIndexation: 0.5 })).toMatchObject([
      { params: { field: 'firstPensionIndexation', share: 0.5 } },
    ]);
  });

  test.each([
    { basedOn: 'de2008-reform' },
    { wageGrowth: 0.02, indexation: 1 },
    { wageGrowth: 0.02, firstPensionIndexation: 1 },
    {
      employmentByAge: [
        { toAge: 24, rate: 0.5 },
        { fromAge: 60, rate: 0.5 },
      ],
    },
    { employmentByAge: [{ fromAge: 20, toAge: 66, rate: 0.5 }] },
    { employmentByAge: [{ fromAge: 67, rate: 0 }] },
    { employmentByAge: [{ fromAge: 67, toAge: 67, rate: 0.5 }], retirementAge: flat(67.5) },
    { employmentByAge: [{ fromAge: 67, toAge: 68, rate: 0.5 }], lifeExpectancyLink: { share: 1 } },
    { employmentRate: 0.5, employmentByAge: [{ sex: 'MALE', rate: 0.8 }] },
  ])('%j has none', async (rules) => {
    expect(await warningsOf(rules)).toEqual([]);
  });

  const band = (bounds) => ({ employmentByAge: [{ ...bounds, rate: 0.3 }] });
  const [BAND, RULE] = ['EMPLOYMENT_BAND_IGNORED', 'PENSION_RULE_WITHOUT_EFFECT'];
  const link = { share: 1, maxRetirementAge: 67 };

  test.each([
    [band({ fromAge: 67, toAge: 69 }), {}, BAND, { wholly: true, ages: [67, 68, 69] }],
    [band({ fromAge: 70 }), {}, BAND, { wholly: true }],
    [band({ toAge: 19 }), {}, BAND, { wholly: true }],
    [
      band({ fromAge: 18, toAge: 24 }),
      band({ fromAge: 20, toAge: 24 }),
      BAND,
      { wholly: false, ages: [18, 19] },
    ],
    [band({ fromAge: 60, toAge: 67 }), band({ fromAge: 60, toAge: 66 }), BAND, { wholly: false, ages: [67] }],
    [{ indexation: 1 }, {}, RULE, { field: 'indexation' }],
    [{ firstPensionIndexation: 1 }, {}, RULE, { field: 'firstPensionIndexation' }],
    [{ ...band({}), employmentRate: 0.9 }, band({}), RULE, { field: 'employmentRate' }],
    [{ subsidyRate: 1, annualSubsidy: flat(1e9) }, { subsidyRate: 1 }, RULE, { field: 'annualSubsidy' }],
    [{ lifeExpectancyLink: link }, {}, RULE, { field: 'lifeExpectancyLink' }],
    [{ funded: { monthlyPension: 100, interestRate: 0, fromAge: 67 } }, {}, RULE, { field: 'funded' }],
    [{ funded: { topUpTo: 1200, interestRate: 0 } }, {}, RULE, { field: 'funded' }],
  ])('%j is reported, and gives the numbers of %j', async (rules, equivalent, code, params) => {
    expect(await warningsOf(rules)).toMatchObject([{ code, severity: 'CAUTION', params }]);
    const numbers = (more) =>
      pension({ ...PLAIN, ...more }, 'contributionRate { values } totalCost { values }');
    expect(await numbers(rules)).toEqual(await numbers(equivalent));
  });

  test("a saved system and a baseline have their own, and a saving has the baseline's marked", async () => {
    const id = await save(GROWING);
    expect((await projection(`savedPension(systemId: "${id}") { ${CODES} }`)).savedPension).toEqual(LAG);
    const compared = `comparedWith(baselineSystemId: "${id}") { baseline { ${CODES} } relativeSaving { warnings { params } } }`;
    expect(await pension(PLAIN, `${CODES} ${compared}`)).toMatchObject({
      warnings: [],
      comparedWith: { baseline: LAG, relativeSaving: { warnings: [{ params: { baseline: true } }] } },
    });
  });

  test('come with the series of a projection, a comparison and a solution, and with a sensitivity', async () => {
    const result = await ours.query(
      `query ($rate: IndicatorInput!, $person: IndicatorInput!) {
        scenario(id: "${SCENARIO}") { projection { population { ${CODES} } series(indicator: $person) { ${CODES} } } }
        compare(scenarioIds: ["${SCENARIO}", "de16-G2-L3-W1"]) {
          series(indicator: $rate) { series { ${CODES} } difference { ${CODES} } }
          envelope(indicator: $rate) { min { ${CODES} } }
        }
        solve(input: { assumptions: { basedOn: "${SCENARIO}" }, lever: RETIREMENT_AGE, indicator: $rate, year: 2030, target: 0.15 }) { series { ${CODES} } }
        sensitivity(input: { assumptions: { basedOn: "${SCENARIO}" }, indicator: $rate, year: 2030 }) { ${CODES} }
      }`,
      {
        rate: { kind: 'CONTRIBUTION_RATE', pension: GROWING },
        person: { kind: 'PERSONAL_CONTRIBUTIONS', pension: GROWING, birthYear: 2010 },
      },
    );
    expect(result).toEqual({
      scenario: { projection: { population: { warnings: [] }, series: LAG } },
      compare: { series: Array(2).fill({ series: LAG, difference: LAG }), envelope: { min: LAG } },
      solve: { series: LAG },
      sensitivity: LAG,
    });
  });

  test("come with a forecast's series", async () => {
    const id = await ours.simulate({ scenarioId: 'de16-stochastic', paths: 10 });
    const { run } = await ours.query(
      `query ($indicator: IndicatorInput!) { run(id: "${id}") { forecast {
        distribution(indicator: $indicator) { mean { ${CODES} } samplePaths(count: 1) { ${CODES} } }
      } } }`,
      { indicator: { kind: 'CONTRIBUTION_RATE', pension: GROWING } },
    );
    expect(run.forecast.distribution).toEqual({ mean: LAG, samplePaths: [LAG] });
  });
});
