// What is read from the paths, and its summaries.

export { type Block, decodeColumn, encodeBlock } from './block.ts';
export { Distribution, PyramidDistribution } from './distribution.ts';
export { readerOf, type Reading, readingKey } from './reading.ts';
export { joinBlocks, type Sample } from './sample.ts';
