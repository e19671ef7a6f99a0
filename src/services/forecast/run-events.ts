import { EventEmitter } from 'node:events';
import type { Database } from '../../store/database/database.ts';
import { RUN_CHANNEL } from '../../store/forecast/run-progress.ts';

/** Emits a run's id when that run changes on any instance, and ANY_RUN with it. */
export type RunEvents = EventEmitter;

export const ANY_RUN = Symbol('any run');

/** Whoever listens also polls, which covers what is missed while the database is away. */
export async function listenToRuns(database: Database): Promise<RunEvents> {
  const events = new EventEmitter().setMaxListeners(0);
  await database.listen(RUN_CHANNEL, {
    onMessage(id) {
      events.emit(id);
      events.emit(ANY_RUN);
    },
    onReconnect: () => events.eventNames().forEach((name) => events.emit(name)),
  });
  return events;
}
