import { type ErrorCode, invalidInput, UserError } from '../../engine/core/index.ts';
import type { Hints } from '../../import/common/file-input.ts';
import { type ImportResult, readDataset } from '../../import/read-dataset.ts';
import { packData, type PackedData, unpackData } from '../../store/datasets.ts';
import { sha256 } from '../../store/sha256.ts';

export interface EncodedFile extends Hints {
  readonly name: string;
  readonly contentBase64: string;
}

/** Contents cross between threads as strings, which cost the main thread next to nothing. */
export interface Task {
  readonly files: readonly EncodedFile[];
  readonly base?: PackedData;
}

export interface PackedImport extends Omit<ImportResult, 'data'> {
  readonly contents: PackedData;
  /** Stands for the files and their hints, which are too large to hash on the main thread. */
  readonly filesHash: string;
}

export type Outcome =
  | PackedImport
  | {
      readonly refusal: {
        readonly code: ErrorCode;
        readonly field: readonly string[];
        readonly message: string;
      };
    };

/** Runs on a worker thread. A thrown error would lose its class on the way back. */
export default async function readOnThread({ files, base }: Task): Promise<Outcome> {
  try {
    const decoded = files.map(({ contentBase64, ...file }, index) => ({
      ...file,
      bytes: decode(contentBase64, index),
    }));
    const { data, ...reports } = await readDataset(decoded, base && unpackData(base));
    const filesHash = sha256(JSON.stringify(decoded.map((file) => ({ ...file, bytes: sha256(file.bytes) }))));
    return { ...reports, contents: packData(data), filesHash };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { refusal: { code: error.code, field: error.field, message: error.message } };
  }
}

/** Node's decoder skips what it does not know, which would make plain text into noise. */
function decode(content: string, index: number): Buffer {
  const base64 = content.replace(/^data:[^,]{0,200};base64,/, '').replace(/\s/g, '');
  const digits = base64.replace(/==?$/, '');
  if (/[^\w+/-]/.test(digits) || digits.length % 4 === 1) {
    throw invalidInput(
      ['files', index, 'contentBase64'],
      "contentBase64 is not base64. Encode the file's bytes.",
    );
  }
  return Buffer.from(digits, 'base64');
}
