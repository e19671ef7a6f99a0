import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { type Response, Router } from 'express';
import { exportFile } from '../../services/export/files.ts';
import type { ExportRequest } from '../../services/export/request.ts';
import { Refusal } from '../gate/refusal.ts';
import { parametersFromJson, parametersFromQuery } from './export-parameters.ts';
import { jsonBody } from './json-body.ts';

const PATH = '/export/:file';
const MAX_TITLE_LENGTH = 60;

export const exportRoute: Router = Router()
  .get(PATH, ({ params, query }, response) => send(response, params.file, parametersFromQuery(query)))
  .post(PATH, jsonBody, ({ params, query, body }, response) => {
    if (body === undefined || Object.keys(query).length > 0) {
      throw new Refusal(400, 'BAD_REQUEST', 'A POST takes all parameters in an application/json body.');
    }
    return send(response, String(params.file), parametersFromJson(body));
  });

async function send(response: Response, file: string, request: ExportRequest): Promise<void> {
  const { title, chunks } = await exportFile(response.locals.context, file, request);
  const words =
    [...title]
      .slice(0, MAX_TITLE_LENGTH)
      .join('')
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  response.attachment([...words, file].join('-'));
  await pipeline(inTurns(chunks), response).catch((error: NodeJS.ErrnoException) => {
    // A cancelled download is no fault.
    if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  });
}

/** Lets other requests in between the chunks, however fast the client reads. */
async function* inTurns<Chunk>(chunks: Iterable<Chunk>): AsyncGenerator<Chunk> {
  for (const chunk of chunks) {
    yield chunk;
    await setImmediate();
  }
}
