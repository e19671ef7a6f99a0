import { UserError } from '../../../engine/core/index.ts';
import { formatCount } from '../../limits.ts';
import { refuseShape } from '../../read-input.ts';
import { DOCUMENT, FORMAT, type ScenarioDocument, VERSION } from './document-format.ts';

/** Three for each table of the largest dataset, and more. Far more would fit into the body, and fill the memory. */
const MAX_CONTAINERS = 1_000_000;

export function parseDocument(json: string): ScenarioDocument {
  const parsed = parseJson(json) as { format?: unknown; version?: unknown } | null;
  if (parsed?.format !== FORMAT)
    throw unreadable(`This is no exported scenario: its format is not "${FORMAT}".`);
  if (typeof parsed.version === 'number' && parsed.version > VERSION) {
    throw unreadable(
      `The file has version ${parsed.version}, but this server reads up to ${VERSION}. Update it.`,
    );
  }
  const { data, error } = DOCUMENT.safeParse(parsed);
  return data ?? refuseShape(error.issues[0].path.map(String), error.issues[0].message);
}

function parseJson(json: string): unknown {
  const opening = /[[{]/g;
  for (let count = 1; opening.test(json); count++) {
    if (count <= MAX_CONTAINERS) continue;
    const message = `The file has more lists and objects than the limit of ${formatCount(MAX_CONTAINERS)}.`;
    throw new UserError('LIMIT_EXCEEDED', [], message);
  }
  try {
    // An editor may have saved it with a byte order mark.
    return JSON.parse(json.trimStart());
  } catch (error) {
    throw unreadable(`The file is not JSON: ${(error as Error).message}`);
  }
}

function unreadable(message: string): UserError {
  return new UserError('UNREADABLE_FILE', [], message);
}
