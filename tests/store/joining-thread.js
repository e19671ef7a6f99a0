// A thread that joins the database, writes its name in a transaction and never ends it.
import { parentPort, workerData } from 'node:worker_threads';
import { pino } from 'pino';
import { joinDatabase } from '../../dist/store/database/open.js';

const { prisma } = await joinDatabase(workerData.link, pino(), () => {});
const transaction = prisma.$transaction(async (db) => {
  await db.$executeRaw`INSERT INTO note VALUES (${workerData.name})`;
  parentPort.postMessage('writing');
  await new Promise(() => {});
});
parentPort.postMessage('joined');
await transaction;
