// Writes a backup to a file that the parent has opened, and sends the counts.
import type { FileHandle } from 'node:fs/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { pino } from 'pino';
import type { DatabaseLink } from '../database/database.ts';
import { joinDatabase } from '../database/open.ts';
import { writeBackup } from './write-backup.ts';

const { link, output } = workerData as { link: DatabaseLink; output: FileHandle };
const database = await joinDatabase(link, pino({ enabled: false }), () => {});
parentPort?.postMessage(await writeBackup(database, output.createWriteStream()));
