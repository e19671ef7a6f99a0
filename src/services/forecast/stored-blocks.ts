import { LRUCache } from 'lru-cache';
import { type Block, type Chunk, type Reading, readingKey } from '../../engine/simulation/index.ts';
import type { Database } from '../../store/database/database.ts';
import { pruneBlocks, readBlock, touchBlocks, writeBlock } from '../../store/forecast/blocks.ts';
import { FairQueue, type Owner } from '../fair-queue.ts';
import { type ChunkedSimulation, resultKey, type Simulation } from './simulation.ts';

/** Storing an indicator costs a tenth of simulating it, so the others are replayed when someone asks. */
export const STORED_READINGS: readonly Reading[] = [
  { indicator: { kind: 'POPULATION' } },
  { indicator: { kind: 'BIRTHS' } },
  { indicator: { kind: 'LIFE_EXPECTANCY', sex: 'MALE' } },
  { indicator: { kind: 'LIFE_EXPECTANCY', sex: 'FEMALE' } },
  { indicator: { kind: 'OLD_AGE_DEPENDENCY' } },
  { indicator: { kind: 'OLD_AGE_DEPENDENCY', retirementAge: 65 } },
];
export const STORED_KEYS: readonly string[] = STORED_READINGS.map(readingKey);

/** Enough for the last few runs of the default size, which are about to be read. */
const RECENT_BYTES = 32 * 2 ** 20;
/** Pruning reads the whole table, so it waits until this share of the budget has been written. */
const PRUNE_AFTER_SHARE = 1 / 20;

/** The common indicators of every chunk that was run. A cache: what is missing can be replayed. */
export class StoredBlocks {
  private readonly recent = new LRUCache<string, Block>({
    maxSize: RECENT_BYTES,
    sizeCalculation: (block) => block.byteLength,
  });
  private readonly oneAtATime = new FairQueue(1);
  private unprunedBytes = 0;

  constructor(
    private readonly database: Database,
    private readonly maxBytes: number,
  ) {}

  /** The numbers of the chunks that still have to be run. */
  async missingChunks(simulation: ChunkedSimulation): Promise<number[]> {
    const keys = simulation.chunks.map((chunk) => storedKeys(simulation, chunk));
    const held = await touchBlocks(this.database, keys.flat());
    return keys.flatMap((own, chunk) => (own.every((key) => held.has(key)) ? [] : [chunk]));
  }

  /** Takes a block for each of STORED_READINGS. */
  async write(owner: Owner, simulation: Simulation, chunk: Chunk, blocks: readonly Block[]): Promise<void> {
    for (const [index, key] of storedKeys(simulation, chunk).entries()) {
      await this.politely(owner, () => writeBlock(this.database, key, blocks[index]));
      this.recent.set(key, blocks[index]);
      this.unprunedBytes += blocks[index].byteLength;
    }
    if (this.unprunedBytes <= this.maxBytes * PRUNE_AFTER_SHARE) return;
    this.unprunedBytes = 0;
    await pruneBlocks(this.database, this.maxBytes);
  }

  /** One block for each chunk, which the caller may give away, or null if any is missing. */
  async read(owner: Owner, simulation: ChunkedSimulation, reading: Reading): Promise<Block[] | null> {
    if (!STORED_KEYS.includes(readingKey(reading))) return null;
    const blocks: Block[] = [];
    for (const chunk of simulation.chunks) {
      const key = resultKey(simulation, chunk, reading);
      const block = this.takeRecent(key) ?? (await this.politely(owner, () => readBlock(this.database, key)));
      if (!block) return null;
      blocks.push(block);
    }
    return blocks;
  }

  /** The reader caches what it makes of a block, so no copy is kept here. */
  private takeRecent(key: string): Block | undefined {
    const block = this.recent.get(key);
    this.recent.delete(key);
    return block;
  }

  /** The embedded database has one connection, so a request's statement should find at most one block before it. */
  private politely<T>(owner: Owner, statement: () => Promise<T>): Promise<T> {
    return this.database.isEmbedded ? this.oneAtATime.run(owner, statement) : statement();
  }
}

function storedKeys(simulation: Simulation, chunk: Chunk): string[] {
  return STORED_READINGS.map((reading) => resultKey(simulation, chunk, reading));
}
