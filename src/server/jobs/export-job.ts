import { parse } from 'node:querystring';
import type { Context } from '../../services/context.ts';
import { exportFile } from '../../services/export/files.ts';
import type { ExportRequest } from '../../services/export/request.ts';
import { takeTurn } from '../../services/pace.ts';
import { Refusal } from '../gate/refusal.ts';
import { parametersFromJson, parametersFromQuery } from './export-parameters.ts';
import type { Job, Reply } from './job.ts';
import { readJson } from './read-json.ts';

const MAX_TITLE_LENGTH = 60;

export async function exportJob(context: Context, job: Job): Promise<Reply> {
  const { file = '' } = job;
  const { title, chunks } = await exportFile(context, file, parametersOf(context, job));
  const words =
    [...title]
      .slice(0, MAX_TITLE_LENGTH)
      .join('')
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return { status: 200, headers: {}, body: inTurns(context, chunks), fileName: [...words, file].join('-') };
}

function parametersOf(context: Context, job: Job): ExportRequest {
  const query = parse(job.search.slice(1));
  if (job.method !== 'POST') return parametersFromQuery(query);
  const body = readJson(context, job);
  if (body !== undefined && Object.keys(query).length === 0) return parametersFromJson(body);
  throw new Refusal(400, 'BAD_REQUEST', 'A POST takes all parameters in an application/json body.');
}

/** Lets other requests in between the chunks, however fast the client reads. */
async function* inTurns(context: Context, chunks: Iterable<string | Uint8Array>): AsyncGenerator<Uint8Array> {
  for (const chunk of chunks) {
    yield typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    await takeTurn(context);
  }
}
