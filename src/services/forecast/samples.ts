import DataLoader from 'dataloader';
import { LRUCache } from 'lru-cache';
import type { Warning } from '../../engine/core/index.ts';
import { methodOf } from '../../engine/methods/index.ts';
import {
  type Block,
  chunksOf,
  COMMON_KEYS,
  type Reading,
  readingKey,
  type Sample,
} from '../../engine/simulation/index.ts';
import { resultKey, type Simulation } from './simulation.ts';
import { STORED_KEYS, type StoredBlocks } from './stored-blocks.ts';
import type { Threads } from './threads.ts';
import { gate } from './work-gate.ts';

/** Holds any indicator of the largest run. */
const CACHE_BYTES = 128 * 2 ** 20;
/** Readings asked for together share a replay, as far as these allow. A value takes 16 bytes on its way. */
const MAX_BATCH_READINGS = 8;
const MAX_BATCH_VALUES = 8_000_000;
const BATCHES_AT_ONCE = 2;

/** Readings on all of a simulation's paths: from memory, from storage, or else by replaying the seed. */
export class Samples {
  private readonly cache = new LRUCache<string, Sample>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ sorted, firstPaths }) => 1 + sorted.byteLength + firstPaths.byteLength,
  });
  private readonly underWay = new Map<string, Promise<Sample>>();
  private readonly warnings = new LRUCache<string, Promise<Warning[]>>({ max: 100 });
  /** Apart, so that a common indicator never waits for a slow replay. */
  private readonly gates = { common: gate(BATCHES_AT_ONCE), other: gate(BATCHES_AT_ONCE) };

  constructor(
    private readonly blocks: StoredBlocks,
    private readonly threads: Threads,
  ) {}

  /** The reader takes a valid reading, with the number of its values on all paths together. */
  readerFor(simulation: Simulation): (reading: Reading, values: number) => Promise<Sample> {
    const loaders = new Map<string, DataLoader<Reading, Sample>>();
    const loaderFor = (kind: keyof Samples['gates'], values: number): DataLoader<Reading, Sample> => {
      const maxBatchSize = Math.min(MAX_BATCH_READINGS, Math.floor(MAX_BATCH_VALUES / values));
      // A reading too large for any batch waits until it is alone.
      const places = maxBatchSize === 0 ? BATCHES_AT_ONCE : 1;
      const key = `${kind} ${maxBatchSize}`;
      const loader =
        loaders.get(key) ??
        new DataLoader((readings) => this.gates[kind](() => this.compute(simulation, readings), places), {
          cache: false,
          maxBatchSize: Math.max(1, maxBatchSize),
        });
      loaders.set(key, loader);
      return loader;
    };
    return (reading, values) =>
      this.once(resultKey(simulation, { firstPath: 0, paths: simulation.paths }, reading), () =>
        loaderFor(isQuick(simulation, reading) ? 'common' : 'other', values).load(reading),
      );
  }

  /** They take a short replay. */
  warningsOf(simulation: Simulation): Promise<Warning[]> {
    const key = `${simulation.assumptionsKey}/${simulation.seed}/${simulation.paths}`;
    const warnings = this.warnings.get(key) ?? this.threads.warn(simulation);
    this.warnings.set(key, warnings);
    warnings.catch(() => this.warnings.delete(key));
    return warnings;
  }

  private async once(key: string, compute: () => Promise<Sample>): Promise<Sample> {
    const known = this.cache.get(key) ?? this.underWay.get(key);
    if (known) return known;
    const computing = compute().finally(() => this.underWay.delete(key));
    this.underWay.set(key, computing);
    const sample = await computing;
    this.cache.set(key, sample);
    return sample;
  }

  private async compute(simulation: Simulation, readings: readonly Reading[]): Promise<Sample[]> {
    const stored = await Promise.all(readings.map((reading) => this.blocks.read(simulation, reading)));
    const missing = readings.filter((_, index) => !stored[index]);
    const chunks = missing.length === 0 ? [] : await this.replay(simulation, missing);
    return Promise.all(
      readings.map((reading, index) =>
        this.threads.join(stored[index] ?? chunks.map((blocks) => blocks[missing.indexOf(reading)])),
      ),
    );
  }

  /** Hands the threads a few chunks at a time, so that runs and other replays take turns with it. */
  private replay(simulation: Simulation, readings: readonly Reading[]): Promise<Block[][]> {
    const inTurn = gate(this.threads.count);
    const failure = new AbortController();
    return Promise.all(
      chunksOf(simulation.paths, simulation.assumptions).map((chunk) =>
        inTurn(async () => {
          failure.signal.throwIfAborted();
          return this.threads.simulate(simulation, chunk, readings).catch((error: unknown) => {
            failure.abort(error);
            throw error;
          });
        }),
      ),
    );
  }
}

/** Without the kernel, every replay is slow. */
function isQuick({ assumptions }: Simulation, reading: Reading): boolean {
  return (methodOf(assumptions).kernel ? COMMON_KEYS : STORED_KEYS).includes(readingKey(reading));
}
