import {
  appendFileSync,
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import type { Progress } from '../common/progress.ts';
import { diskError } from '../import/on-disk.ts';

/** A download that did not succeed. `isPassing` says that the same request may succeed later. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly isPassing: boolean,
    readonly waitSeconds = 0,
  ) {
    super(message);
  }
}

export interface Request {
  readonly url: string;
  /** What the body of a refusal says, where the service has a form for that. */
  readonly failureIn?: (body: string) => Failure | undefined;
}

const PASSING_STATUSES = [408, 425, 429];

/** The bytes that have arrived, beside the address and the version that they are from. */
export class Draft {
  readonly path: string;
  private readonly note: string;

  constructor(
    target: string,
    private readonly url: string,
  ) {
    [this.path, this.note] = [`${target}.part`, `${target}.part.version`];
  }

  /** Undefined unless the server can be asked for the rest of this very version. */
  resumable(): { size: number; version: string } | undefined {
    const [url, version] = existsSync(this.note) ? readFileSync(this.note, 'utf8').split('\n') : [];
    const size = statSync(this.path, { throwIfNoEntry: false })?.size;
    return url === this.url && version && size ? { size, version } : undefined;
  }

  begin(version?: string): void {
    this.discard();
    if (version) writeFileSync(this.note, `${this.url}\n${version}`);
  }

  discard(): void {
    for (const path of [this.note, this.path]) rmSync(path, { force: true });
  }
}

/** One request, which brings the draft to the file's end. It fails if nothing arrives for `timeoutSeconds`. */
export async function transfer(
  request: Request,
  draft: Draft,
  timeoutSeconds: number,
  { show }: Progress,
): Promise<void> {
  const controller = new AbortController();
  const silence = new Failure(`nothing arrived for ${timeoutSeconds} s`, true);
  const timer = setTimeout(() => controller.abort(silence), timeoutSeconds * 1000);
  try {
    const { response, offset } = await ask(request, draft, controller.signal);
    const length = Number(response.headers.get('content-length'));
    // Without a pause, because fetch drops what it has buffered when a server closes the connection.
    const file = openSync(draft.path, 'a');
    try {
      let done = offset;
      for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
        timer.refresh();
        appendFileSync(file, chunk);
        show((done += chunk.length), length ? offset + length : undefined);
      }
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
  } catch (error) {
    if (error instanceof Failure) throw error;
    const { syscall, message, cause } = error as NodeJS.ErrnoException & { cause?: NodeJS.ErrnoException };
    // fetch wraps the network's errors, so this one is the disk's.
    if (syscall) throw diskError('write', draft.path, error);
    throw new Failure(`the connection failed (${cause?.message || cause?.code || message})`, true);
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}

async function ask(
  { url, failureIn }: Request,
  draft: Draft,
  signal: AbortSignal,
): Promise<{ response: Response; offset: number }> {
  const have = draft.resumable();
  const rest = have && { range: `bytes=${have.size}-`, 'if-range': have.version };
  // A range counts the bytes as they are sent, so they must be stored that way.
  const response = await fetch(url, { signal, headers: { 'accept-encoding': 'identity', ...rest } });
  const { status, statusText, headers } = response;
  if (status === 200) {
    draft.begin(versionIn(headers));
    return { response, offset: 0 };
  }
  const follows = have && headers.get('content-range')?.startsWith(`bytes ${have.size}-`);
  if (status === 206 && follows && (versionIn(headers) ?? have.version) === have.version)
    return { response, offset: have.size };
  if (status === 206 || status === 416) {
    draft.discard();
    throw new Failure('the server did not send the rest of the same file', true);
  }
  const isPassing = status >= 500 || PASSING_STATUSES.includes(status);
  const wait = Number(headers.get('retry-after')) || 0;
  throw (
    failureIn?.(await response.text()) ??
    new Failure(`the server answered ${status} ${statusText}`.trim(), isPassing, wait)
  );
}

/** If-Range takes no weak tag. What fetch has unpacked on the way cannot be resumed at all. */
function versionIn(headers: Headers): string | undefined {
  if ((headers.get('content-encoding') ?? 'identity') !== 'identity') return undefined;
  const tag = headers.get('etag');
  return tag && !tag.startsWith('W/') ? tag : (headers.get('last-modified') ?? undefined);
}
