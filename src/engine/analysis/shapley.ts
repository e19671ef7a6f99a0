import type { Pausable } from '../pausable.ts';

/**
 * Each player's mean contribution over all orders of joining. `worth` is called once for each of the
 * 2^n coalitions. Shapley (1953), "A value for n-person games".
 */
export function* shapleyValues<Player>(
  players: readonly Player[],
  worth: (coalition: readonly Player[]) => number,
): Pausable<number[]> {
  const coalitions = Array.from({ length: 2 ** players.length }, (_, bits) =>
    players.filter((_, index) => bits & (1 << index)),
  );
  const worths: number[] = [];
  for (const coalition of coalitions) {
    yield;
    worths.push(worth(coalition));
  }
  return players.map((_, index) =>
    coalitions.reduce((sum, { length: size }, bits) => {
      if (bits & (1 << index)) return sum;
      const weight = (factorial(size) * factorial(players.length - size - 1)) / factorial(players.length);
      return sum + weight * (worths[bits | (1 << index)] - worths[bits]);
    }, 0),
  );
}

function factorial(n: number): number {
  return n <= 1 ? 1 : n * factorial(n - 1);
}
