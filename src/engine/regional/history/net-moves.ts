import type { ZoneCells } from '../cells.ts';
import { EXTERNAL_KINDS, type ExternalKind } from '../rates/exchange.ts';
import { MOVE_MEASURES } from '../rates/own-migration.ts';
import { sumOverYears, type ZoneHistory } from './zone-history.ts';

/** Each zone's yearly gain or loss in each cell. */
export type NetMoves = Readonly<Partial<Record<ExternalKind, ZoneCells>>>;

/** The mean of the history, for the kinds of which it has only net figures. No key can give a zone a loss. */
export function estimateNetMoves(history: ZoneHistory): NetMoves {
  const means = EXTERNAL_KINDS.flatMap((kind) => {
    const { arrivals, net } = MOVE_MEASURES[kind];
    const years = history.years(arrivals).length > 0 ? [] : history.years(net);
    if (years.length === 0) return [];
    const sums = sumOverYears(years, history.zones.length, (year) => history.read(net, year));
    return [[kind, sums.map((sum) => sum / years.length)] as const];
  });
  return Object.fromEntries(means);
}
