import { distinctWarnings, type Warning } from '../../engine/core/index.ts';
import type { Series } from '../../engine/indicators/index.ts';
import type { Api } from '../common/api.ts';
import { CommandError } from '../common/command-error.ts';
import type { Columns } from './columns.ts';

/** Printed as it is by `--format json`. */
export interface Report {
  readonly id: string;
  readonly name: string;
  readonly baseYear: number;
  readonly endYear: number;
  readonly warnings: readonly Warning[];
  readonly series: Readonly<Record<string, Series>>;
}

interface Answer {
  readonly scenario:
    | (Omit<Report, 'warnings' | 'series'> & {
        readonly projection: Pick<Report, 'warnings'> & Record<`indicator${number}`, Series>;
      })
    | null;
}

const WARNINGS = 'warnings { code message severity params }';

export async function fetchReport(api: Api, id: string, columns: Columns): Promise<Report> {
  const entries = Object.entries(columns).map(([name, input], index) => ({
    name,
    input,
    key: `indicator${index + 1}` as const,
  }));
  const query = `query ($id: ID!, ${entries.map(({ key }) => `$${key}: IndicatorInput!`).join(', ')}) {
    scenario(id: $id) {
      id name baseYear endYear
      projection {
        ${WARNINGS}
        ${entries.map(({ key }) => `${key}: series(indicator: $${key}) { unit years values ${WARNINGS} }`).join('\n')}
      }
    }
  }`;
  const { scenario } = await api<Answer>(query, {
    id,
    ...Object.fromEntries(entries.map(({ key, input }) => [key, input])),
  });
  if (!scenario)
    throw new CommandError(`There is no scenario with the id ${JSON.stringify(id)}. Try de16-G2-L2-W2.`);
  const { projection, ...labels } = scenario;
  const series = Object.fromEntries(
    entries.map(({ name, key }) => {
      const { unit, years, values } = projection[key];
      return [name, { unit, years, values }];
    }),
  );
  const ofSeries = entries.flatMap(({ key }) => projection[key].warnings ?? []);
  return { ...labels, warnings: distinctWarnings([...projection.warnings, ...ofSeries]), series };
}
