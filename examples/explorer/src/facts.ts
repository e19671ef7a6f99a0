import { ScenarioFactsDocument } from '../generated/operations.ts';
import { request } from './api.ts';

/** What the sliders start from. */
export interface Facts {
  readonly id: string;
  readonly name: string;
  readonly description: string;

  readonly isStochastic: boolean;
  readonly dataset: { readonly id: string };
  readonly baseYear: number;
  readonly endYear: number;
  readonly first: Record<'population' | 'fertility' | 'oldAge', number>;
  readonly last: Record<'fertility' | 'migration' | 'men' | 'women', number>;
}

const known = new Map<string, Promise<Facts>>();

export function factsOf(id: string): Promise<Facts> {
  let facts = known.get(id);
  if (!facts) {
    known.set(id, (facts = fetchFacts(id)));
    facts.catch(() => known.delete(id));
  }
  return facts;
}

async function fetchFacts(id: string): Promise<Facts> {
  const { scenario } = await request(ScenarioFactsDocument, { id });
  if (!scenario?.projection) throw new Error(`There is no scenario with the id “${id}”. Choose another.`);
  const { population, dependencyRatio, totalFertilityRate, netMigration, men, women } = scenario.projection;
  const first = ({ values }: { values: (number | null)[] }): number => values[0] ?? 0;
  const last = ({ values }: { values: (number | null)[] }): number => values.at(-1) ?? 0;
  return {
    ...scenario,
    description: scenario.description ?? '',

    first: {
      population: first(population),
      fertility: first(totalFertilityRate),
      oldAge: first(dependencyRatio),
    },
    last: {
      fertility: last(totalFertilityRate),
      migration: last(netMigration),
      men: last(men),
      women: last(women),
    },
  };
}
