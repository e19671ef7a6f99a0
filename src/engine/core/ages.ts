import { median } from './regression.ts';

/** Nobody passes this age. */
export const MAX_AGE = 120;
export const AGE_COUNT = MAX_AGE + 1;

/** One value for each completed age from 0 to MAX_AGE. Vectors are shared, so never modify one. */
export type AgeVector = Float64Array;

export function ageVector(valueAt?: (age: number) => number): AgeVector {
  const vector = new Float64Array(AGE_COUNT);
  if (valueAt) for (let age = 0; age < AGE_COUNT; age++) vector[age] = valueAt(age);
  return vector;
}

/** Both ends are included. */
export function sumAges(vector: AgeVector, fromAge = 0, toAge = MAX_AGE): number {
  let total = 0;
  for (let age = fromAge; age <= toAge; age++) total += vector[age];
  return total;
}

/** The people of each age times that age's weight. Both ends are included. */
export function sumProducts(people: AgeVector, weights: AgeVector, fromAge = 0, toAge = MAX_AGE): number {
  let total = 0;
  for (let age = fromAge; age <= toAge; age++) total += people[age] * weights[age];
  return total;
}

/** From `fromAge` on, each age takes the value of those `years` younger, but of nobody below the age before it. */
export function shiftedByAge(values: AgeVector, years: number, fromAge: number): AgeVector {
  if (years === 0) return values;
  const shifted = values.slice();
  for (let age = fromAge; age < AGE_COUNT; age++) {
    const source = Math.min(MAX_AGE, Math.max(age - years, fromAge - 1, 0));
    const [below, above] = [values[Math.floor(source)], values[Math.ceil(source)]];
    shifted[age] = below + (above - below) * (source % 1);
  }
  return shifted;
}

/** People from one exact age to under another. A fractional bound splits that year of age. */
export function sumBetweenExactAges(vector: AgeVector, from: number, under = AGE_COUNT): number {
  let total = 0;
  for (let age = Math.floor(from); age < under; age++) {
    total += vector[age] * (Math.min(age + 1, under) - Math.max(age, from));
  }
  return total;
}

export function weightedSum(a: AgeVector, weightOfA: number, b: AgeVector, weightOfB: number): AgeVector {
  const result = ageVector();
  for (let age = 0; age < AGE_COUNT; age++) result[age] = weightOfA * a[age] + weightOfB * b[age];
  return result;
}

export function mixVectors(a: AgeVector, b: AgeVector, weightOfB: number): AgeVector {
  const result = ageVector();
  for (let age = 0; age < AGE_COUNT; age++)
    result[age] = a[age] === b[age] ? a[age] : a[age] * (1 - weightOfB) + b[age] * weightOfB;
  return result;
}

/** Spreads each age's value over its neighbours, by normal weights with this standard deviation. It keeps the total. */
export function smoothedByAge(vector: AgeVector, bandwidth: number): AgeVector {
  const [smooth, reach] = [ageVector(), Math.ceil(2 * bandwidth)];
  vector.forEach((value, from) => {
    const weights = ageVector((age) =>
      Math.abs(age - from) > reach ? 0 : Math.exp(-(((age - from) / bandwidth) ** 2) / 2),
    );
    const scale = value / sumAges(weights);
    weights.forEach((weight, age) => (smooth[age] += weight * scale));
  });
  return smooth;
}

export function medianByAge(vectors: readonly AgeVector[]): AgeVector {
  return ageVector((age) => median(vectors.map((vector) => vector[age])));
}
