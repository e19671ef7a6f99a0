import { collectDefaultMetrics } from 'prom-client';
import type { Service } from '../../services/service.ts';

export function start({ metrics }: Service): void {
  collectDefaultMetrics({ register: metrics });
}
