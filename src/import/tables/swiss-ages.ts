import type { Notes } from '../common/notes.ts';
import type { Series } from '../interpret/series.ts';

const SWISS_ONLY =
  /^(OPENING_COHORT|EMIGRATION_RATE|NATURALISATION_RATE|NATIONAL_BIRTH_SHARE|INTERCANTONAL_.*)$/;

/** The parameters of the method SWISS go by the age reached, and so do probabilities of dying beside them. */
export function withSwissAges(all: readonly Series[], notes: Notes): readonly Series[] {
  const swiss = all.find(({ identity }) => SWISS_ONLY.test(identity.measure))?.identity.measure;
  if (!swiss) return all;
  return all.map((series) => {
    const { identity } = series;
    if (identity.measure !== 'DEATH_PROBABILITY' || identity.ageDefinition) return series;
    notes.add(
      'AGE_DEFINITION_ASSUMED',
      `Its probabilities of dying stand beside ${swiss}, and were likewise read by the age reached in the year. If they are from a life table, import them in a file of their own`,
      { beside: swiss },
    );
    return { ...series, identity: { ...identity, ageDefinition: 'REACHED' } };
  });
}
