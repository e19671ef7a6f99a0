import { sumOf } from '../cells.ts';

/**
 * Writes each zone's part of a cell's events: `rate` of its people times its factor, and its share of
 * `count`. If `held`, the factors only share out the events that the rate alone implies. Returns false,
 * having written zeros, if the cell has nobody to take them.
 */
export function shareOut(
  events: Float64Array,
  people: Float64Array,
  factors: Float64Array,
  { rate, count, held }: { readonly rate: number; readonly count: number; readonly held: boolean },
): boolean {
  let [total, weighted] = [0, 0];
  for (let zone = 0; zone < people.length; zone++) {
    total += people[zone];
    weighted += events[zone] = people[zone] * factors[zone];
  }
  if (total === 0) return false;
  const wanted = rate * (held ? total : weighted) + count;
  if (weighted === 0) events.set(people);
  const divisor = weighted || total;
  for (let zone = 0; zone < people.length; zone++) events[zone] = (events[zone] / divisor) * wanted;
  return true;
}

/**
 * Takes `leaving` out of `room`, lowering it where a zone has too few, and writes what it was lowered by
 * to `capped`. If `passOn`, zones with people to spare make up for the others. Returns whether any was capped.
 */
export function takeOut(
  leaving: Float64Array,
  room: Float64Array,
  capped: Float64Array,
  passOn: boolean,
): boolean {
  let excess = 0;
  for (let zone = 0; zone < room.length; zone++) {
    const taken = Math.min(leaving[zone], room[zone]);
    excess += capped[zone] = leaving[zone] - taken;
    leaving[zone] = taken;
    room[zone] -= taken;
  }
  if (excess === 0 || !passOn) return excess > 0;
  const spare = sumOf(room);
  const passed = Math.min(excess, spare);
  for (let zone = 0; zone < room.length && passed > 0; zone++) {
    const extra = room[zone] * (passed / spare);
    leaving[zone] += extra;
    room[zone] -= extra;
    capped[zone] *= 1 - passed / excess;
  }
  return excess > passed;
}
