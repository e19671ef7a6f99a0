import type { Logger } from 'pino';
import type { Db } from '../store/database/database.ts';
import type { Team } from '../store/listing.ts';
import { Budget } from './budget.ts';
import type { Service } from './service.ts';

export const ROLES = ['reader', 'editor'] as const;

export interface Caller {
  /** Tells callers apart for the limits. Holds no secret. */
  readonly id: string;
  readonly team: Team;
  readonly role: (typeof ROLES)[number];
}

/** The single user of a service without authentication. */
export const LOCAL_USER: Caller = { id: 'local', team: null, role: 'editor' };

/** What lives as long as one request. */
export interface Context {
  readonly service: Service;
  /** Only for handing to the store's functions. */
  readonly db: Db;
  readonly caller: Caller;
  readonly logger: Logger;
  budget: Budget;
  /** The request's DataLoaders. Emptied around each mutation. */
  readonly loaders: Map<unknown, unknown>;
}

export function createContext(service: Service, caller = LOCAL_USER, logger = service.logger): Context {
  return { service, db: service.database.prisma, caller, logger, budget: new Budget(), loaders: new Map() };
}
