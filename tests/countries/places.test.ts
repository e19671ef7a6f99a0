import { findCountry, unknownCountry } from '../../src/cli/countries/places.ts';

test.each([
  ['EE', ['Estonia', 'estonia', 'EST', 'ee', '233']],
  ['AT', ['040', '40']],
  ['GR', ['EL', 'GR', 'Greece']],
  ['GB', ['UK', 'GBR', 'United Kingdom']],
  ['CI', ["Côte d'Ivoire", 'COTE D’IVOIRE', 'Ivory Coast']],
  ['TR', ['Türkiye', 'turkiye', 'Turkey']],
  ['SY', ['Syria', 'Syrian Arab Republic']],
  ['MD', ['Moldova', 'Republic of Moldova']],
  ['NE', ['Niger']],
  ['NA', ['NA']],
  ['XK', ['Kosovo', 'XKX', '412']],
])('%s is found by its names and codes', (id, names) => {
  expect(names.map((name) => findCountry(name)?.id)).toEqual(names.map(() => id));
});

test('a name that fits two countries, or none, is never guessed', () => {
  expect(() => findCountry('Congo')).toThrow(/\(CG\) or .*\(CD\)/);
  expect(['Norwey', 'Korea', ''].map(findCountry)).toEqual([undefined, undefined, undefined]);
  expect(unknownCountry('Norwey').message).toMatch(/Near matches: Norway \(NO\)\.$/);
  expect(unknownCountry('Korea').message).toMatch(/\(KP\).*\(KR\)/);
});
