import { checkLength, invalidInput, UserError } from '../../engine/core/index.ts';
import type { Context } from '../context.ts';
import { indicatorWarnings } from '../indicators/indicators.ts';
import { assumptionsTable } from './assumptions-table.ts';
import { csvChunks, type Row } from './csv.ts';
import { writeDocument } from './document/write-document.ts';
import { forecastTable } from './forecast-table.ts';
import { pathsTable } from './paths-table.ts';
import type { ExportRequest, Parameter } from './request.ts';
import { RESULT_TABLES, type ResultTable } from './result-tables.ts';
import { findSources, populationsOf, type Source } from './sources.ts';
import type { Table } from './tables.ts';
import { zipChunks } from './zip.ts';

/** docs/export.md states these. */
const MAX_ENTRIES = { scenario: 100, indicator: 100, year: 301, birthYear: 200, quantile: 100 } as const;

type Chunks = Iterable<string | Uint8Array>;

interface Job {
  readonly context: Context;
  readonly sources: readonly Source[];
  readonly request: ExportRequest;
}

interface FileKind {
  readonly reads: readonly Parameter[];
  readonly write: (job: Job) => Promise<Chunks>;
}

const SOURCE: readonly Parameter[] = ['scenario', 'run', 'assumptions'];
const ANY_CSV: readonly Parameter[] = [...SOURCE, 'locale', 'region', 'level', 'nationality'];
const ANY_RESULT: readonly Parameter[] = [...ANY_CSV, 'breakdown', 'byNationality'];
const ARCHIVED = ['series.csv', 'pyramids.csv', 'life-tables.csv'] as const;

const FILES = new Map<string, FileKind>([
  ...Object.entries<ResultTable>(RESULT_TABLES).map(([name, table]): [string, FileKind] => [
    name,
    {
      reads: [...ANY_RESULT, 'comments', ...table.reads],
      write: async (job) => commented(await resultsOf(job, table), job),
    },
  ]),
  ['forecast.csv', ofRun(forecastTable, ['quantile'])],
  ['paths.csv', ofRun(pathsTable, ['year', 'fromPath', 'toPath'])],
  ['assumptions.csv', { reads: ANY_CSV, write: async (job) => csv(await assumptionsOf(job), job) }],
  [
    'projection.zip',
    {
      reads: [...ANY_RESULT, ...new Set(ARCHIVED.flatMap((name) => RESULT_TABLES[name].reads))],
      write: archive,
    },
  ],
  ['scenario.json', { reads: SOURCE, write: document }],
]);

/** Refuses what it must at once. The chunks are computed as they are read. */
export async function exportFile(
  context: Context,
  file: string,
  request: ExportRequest,
): Promise<{ title: string; chunks: Chunks }> {
  const kind = FILES.get(file);
  if (!kind)
    throw new UserError('NOT_FOUND', [], `The files to export are: ${[...FILES.keys()].join(', ')}.`);
  const idle = (Object.keys(request) as Parameter[]).find((name) => !kind.reads.includes(name));
  if (idle)
    throw invalidInput([idle], `${idle} does not apply to ${file}, which takes: ${kind.reads.join(', ')}.`);
  for (const [name, max] of Object.entries(MAX_ENTRIES)) {
    checkLength([name], request[name as keyof typeof MAX_ENTRIES], max);
  }
  const sources = await findSources(context, request);
  const title = sources.length === 1 ? sources[0].name : 'scenarios';
  return { title, chunks: await kind.write({ context, sources, request }) };
}

/** A table of one Monte Carlo run. */
function ofRun(create: typeof forecastTable, reads: readonly Parameter[]): FileKind {
  return {
    reads: ['run', 'indicator', ...reads, 'locale', 'comments'],
    write: async (job) => commented(await create(job.context, job.sources[0], job.request), job),
  };
}

async function commented(table: Table, job: Job): Promise<Chunks> {
  if (!job.request.comments) return csv(table, job);
  const comments = [...(await assumptionsOf(job)).rows()].map(
    ([scenario, section, item, value]) => `${scenario} / ${section}.${item}: ${value}`,
  );
  // The importer knows such a file by its first line.
  return csv(table, job, ['Kohorte export', ...comments]);
}

async function archive(job: Job): Promise<Chunks> {
  const files: [string, Iterable<string>][] = [['assumptions.csv', csv(await assumptionsOf(job), job)]];
  for (const name of ARCHIVED) files.push([name, csv(await resultsOf(job, RESULT_TABLES[name]), job)]);
  return zipChunks(files);
}

async function document({ context, sources: [source, ...others] }: Job): Promise<Chunks> {
  if (others.length > 0) throw invalidInput(['scenario'], 'scenario.json holds one scenario.');
  return [await writeDocument(context, source.scenario ?? { name: source.name }, source.definition)];
}

async function resultsOf({ context, sources, request }: Job, { create }: ResultTable): Promise<Table> {
  const populations = sources.flatMap((source) => populationsOf(source, request));
  return create(populations, request, context);
}

async function assumptionsOf({ context, sources, request }: Job): Promise<Table> {
  const { region, level, nationality, indicator } = request;
  const undivided = sources.flatMap((source) => populationsOf(source, { region, level, nationality }));
  return assumptionsTable(context, undivided, await indicatorWarnings(context, indicator ?? []));
}

function csv(table: Table, { request }: Job, comments?: readonly string[]): Iterable<string> {
  return csvChunks(withHeader(table), request.locale ?? 'en', comments);
}

function* withHeader({ header, rows }: Table): Generator<Row> {
  yield header;
  yield* rows();
}
