import { fitProfile } from '../../../../src/engine/models/migration/migration-profile.ts';
import { bothSexes, dataOf } from '../../data/toy-data.ts';

const NET_AT_25 = { 2017: 10, 2018: 30, 2019: 20, 2020: -500 };
const DATA = dataOf(
  Object.entries(NET_AT_25).map(([year, net]) =>
    bothSexes('NET_MIGRATION', Number(year), (age) => (age === 25 ? net : 0)),
  ),
);

test('mean, slope and R² agree with a hand calculation, without the excluded year', () => {
  const fit = fitProfile(DATA, { fromYear: 2000, toYear: 2020, excludeYears: [2020] });
  expect(fit).toMatchObject({ years: [2017, 2018, 2019], isResidual: false });
  expect([fit.mean.immigration.MALE[25], fit.slopes.MALE[25], fit.rSquared.MALE[25]]).toEqual([20, 5, 0.25]);
  expect([fit.slopes.MALE[26], fit.rSquared.MALE[26]]).toEqual([0, null]);
});

test('a single year has a profile, but no line', () => {
  const fit = fitProfile(DATA, { fromYear: 2020, toYear: 2020 });
  expect([fit.mean.emigration.FEMALE[25], fit.slopes.FEMALE[25]]).toEqual([500, null]);
});
