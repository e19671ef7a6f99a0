import {
  builtInAssumptions,
  changeAssumptions,
  chooseIndicator,
  project,
  subpopulation,
  sumProjections,
} from '../../src/index.ts';

const germany = builtInAssumptions('de16-G2-L2-W2');
const valueOf = (projection, indicator, year = 2050) => chooseIndicator(indicator).valueAt(projection, year);
const netOf = (migration) =>
  valueOf(project(changeAssumptions(germany, { migration })), { kind: 'NET_MIGRATION' });

describe('changeAssumptions', () => {
  test('takes built-in components and blends, as the server does', () => {
    const blend = { componentId: 'de16-W3', weight: 0.5 };
    expect(netOf({ componentId: 'de16-W1' })).toBeCloseTo(150_000, 3);
    expect(netOf({ blend })).toBeCloseTo(300_000, 3);
    expect(netOf({ blend, net: [{ year: 2025, value: 50_000 }] })).toBeCloseTo(200_000, 3);
  });

  test('keeps untouched components, and takes coefficients in either spelling', () => {
    const { trendSlopes } = builtInAssumptions('de14-G2-L2-W2').mortality.spec;
    const spelt = {
      source: trendSlopes.source,
      male: trendSlopes.slopes.MALE,
      female: trendSlopes.slopes.FEMALE,
    };
    for (const given of [trendSlopes, spelt]) {
      const changed = changeAssumptions(germany, { mortality: { trendSlopes: given } });
      expect(changed.mortality.spec.trendSlopes).toEqual(trendSlopes);
      expect(changed.fertility).toBe(germany.fertility);
    }
  });

  test.each([
    [{ endyear: 2050 }, /"endyear".*Did you mean "endYear"/],
    [{ fertility: { totalFertilityRat: [] } }, /^fertility: .*"totalFertilityRat"/],
    [{ migration: { uncertainty: { phi: 0, sigam: 1 } } }, /^migration.uncertainty: .*"sigam"/],
    [{ migration: { net: [{ year: 2025, value: '1' }] } }, /^migration.net.0.value: /],
    [{ mortality: { componentId: 'de16-G2' } }, /names a FERTILITY component/],
    [{ mortality: { componentId: 'mine' } }, /no built-in component/],
    [{ basedOn: 'de14-G2-L2-W2' }, /basedOn is for the server/],
    [{ method: 'LESLY' }, /LESLY/],
  ])('refuses %j', (changes, message) => {
    expect(() => changeAssumptions(germany, changes)).toThrow(
      expect.objectContaining({ name: 'UserError', message: expect.stringMatching(message) }),
    );
  });
});

test.each(['LESLY', 'toString', undefined])('the method %s is refused, not taken for another', (method) => {
  expect(() => project({ ...germany, method })).toThrow(
    expect.objectContaining({ code: 'INVALID_INPUT', field: ['method'] }),
  );
});

describe('sumProjections', () => {
  const members = {
    low: project(builtInAssumptions('de14-G1-L1-W1')),
    canton: project(builtInAssumptions('demo-canton-high')),
  };
  const both = sumProjections(members);

  test('sums people and flows over the shared years, whatever the methods', () => {
    expect([both.baseYear, both.endYear]).toEqual([2024, 2054]);
    for (const kind of ['POPULATION', 'BIRTHS', 'DEATHS', 'NET_MIGRATION'])
      expect(valueOf(both, { kind })).toBeCloseTo(
        valueOf(members.low, { kind }) + valueOf(members.canton, { kind }),
        4,
      );
  });

  test('gives each member back as a region', () => {
    for (const kind of ['POPULATION', 'TOTAL_FERTILITY_RATE', 'MEDIAN_AGE'])
      expect(valueOf(subpopulation(both, { region: 'canton' }), { kind })).toBeCloseTo(
        valueOf(members.canton, { kind }),
        8,
      );
  });

  test('weights rates by the people that they apply to', () => {
    const births = (one) => one.rates(2050).fertility.rates[30] * one.population(2050).FEMALE[30];
    expect(births(both)).toBeCloseTo(births(members.low) + births(members.canton), 6);
  });
});
