// Creating a cluster takes 500 MB, which the end of this thread gives back.
import { workerData } from 'node:worker_threads';
import { PGlite } from '@electric-sql/pglite';

const { cluster, settings } = workerData as { cluster: string; settings: string[] };
const client = await PGlite.create(cluster, { initDbStartParams: settings });
await client.close();
process.exit(0);
