// Runs each argument as SQL on the database of the settings, embedded or not, and prints the rows of each.
import { createLogger } from '../../dist/server/logger.js';
import { readSettings } from '../../dist/server/settings/settings.js';
import { openDatabase } from '../../dist/store/database/open.js';
import { skipOptimisingWasm } from './skip-optimising-wasm.js';

skipOptimisingWasm();
const database = await openDatabase(readSettings(), createLogger('error'), () => {});
const results = [];
for (const sql of process.argv.slice(2)) results.push((await database.query(sql)).rows);
console.log(JSON.stringify(results));
await database.close();
