import { LRUCache } from 'lru-cache';
import type { Warning } from '../../engine/core/index.ts';
import type { Block, Reading, Sample } from '../../engine/simulation/index.ts';
import { FairQueue, type Owner } from '../fair-queue.ts';
import { type ChunkedSimulation, resultKey, type Simulation } from './simulation.ts';
import type { StoredBlocks } from './stored-blocks.ts';
import type { Threads } from './threads.ts';

/** Holds any indicator of the largest run. */
const CACHE_BYTES = 128 * 2 ** 20;

/** Valid readings that share one replay. */
export interface Batch {
  readonly simulation: ChunkedSimulation;
  readonly readings: readonly Reading[];
  /** Apart, so that a common indicator never waits for a slow replay. */
  readonly lane: 'quick' | 'slow' | 'huge';
}

/** Readings on all of a simulation's paths: from memory, from storage, or else by replaying the seed. */
export class Samples {
  private readonly cache = new LRUCache<string, Sample>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ sorted, firstPaths }) => 1 + sorted.byteLength + firstPaths.byteLength,
  });
  private readonly warnings = new LRUCache<string, Promise<Warning[]>>({ max: 100 });
  /** They bound the memory of the batches under way. Each keeps a place for another caller. */
  private readonly lanes = {
    quick: new FairQueue(3, 2),
    slow: new FairQueue(3, 2),
    huge: new FairQueue(2, 1),
  };

  constructor(
    private readonly blocks: StoredBlocks,
    private readonly threads: Threads,
  ) {}

  async read(owner: Owner, { simulation, readings, lane }: Batch): Promise<Sample[]> {
    const keys = readings.map((reading) =>
      resultKey(simulation, { firstPath: 0, paths: simulation.paths }, reading),
    );
    const known = keys.map((key) => this.cache.get(key));
    if (known.every((sample) => sample !== undefined)) return known;
    return this.lanes[lane].run(owner, async () => {
      // Another request may have computed some of them meanwhile.
      const cached = keys.map((key, index) => known[index] ?? this.cache.get(key));
      const missing = readings.filter((_, index) => !cached[index]);
      const computed = await this.compute(owner, simulation, missing);
      const samples = readings.map((reading, index) => cached[index] ?? computed[missing.indexOf(reading)]);
      samples.forEach((sample, index) => this.cache.set(keys[index], sample));
      return samples;
    });
  }

  /** They take a short replay, which is not cancelled because others may be waiting for it. */
  warningsOf({ caller }: Owner, simulation: Simulation): Promise<Warning[]> {
    const key = `${simulation.assumptionsKey}/${simulation.seed}/${simulation.paths}`;
    const warnings = this.warnings.get(key) ?? this.threads.warn({ caller }, simulation);
    this.warnings.set(key, warnings);
    warnings.catch(() => this.warnings.delete(key));
    return warnings;
  }

  private async compute(
    owner: Owner,
    simulation: ChunkedSimulation,
    readings: readonly Reading[],
  ): Promise<Sample[]> {
    const stored = await Promise.all(readings.map((reading) => this.blocks.read(owner, simulation, reading)));
    const missing = readings.filter((_, index) => !stored[index]);
    const chunks = missing.length === 0 ? [] : await this.replay(owner, simulation, missing);
    return Promise.all(
      readings.map((reading, index) =>
        this.threads.join(owner, stored[index] ?? chunks.map((blocks) => blocks[missing.indexOf(reading)])),
      ),
    );
  }

  /** The first chunk that fails cancels the others. */
  private async replay(
    { caller, signal }: Owner,
    simulation: ChunkedSimulation,
    readings: readonly Reading[],
  ): Promise<Block[][]> {
    const ended = new AbortController();
    const owner = { caller, signal: signal ? AbortSignal.any([signal, ended.signal]) : ended.signal };
    return Promise.all(
      simulation.chunks.map((chunk) => this.threads.simulate(owner, simulation, chunk, readings)),
    ).finally(() => ended.abort());
  }
}
