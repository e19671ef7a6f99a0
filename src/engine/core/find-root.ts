const MAX_ITERATIONS = 200;

/** The x between `low` and `high` at which |f(x)| is within `tolerance`; f must differ in sign at the two ends. */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance: number): number {
  const guesses = rootGuesses(low, high, tolerance);
  let guess = guesses.next();
  while (!guess.done) guess = guesses.next(f(guess.value));
  return guess.value;
}

/**
 * Yields each x to try, is sent f(x), and returns the root. Dowell and Jarratt (1971), "A modified
 * regula falsi method for computing the root of an equation" (the Illinois method).
 */
export function* rootGuesses(
  low: number,
  high: number,
  tolerance: number,
): Generator<number, number, number> {
  let [a, b, fa, fb] = [low, high, yield low, yield high];
  if (Math.abs(fa) <= tolerance) return a;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    if (Math.abs(fb) <= tolerance) return b;
    const x = b - (fb * (b - a)) / (fb - fa);
    const fx = yield x;
    if (fx * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [x, fx];
  }
  throw new Error(`No root found between ${low} and ${high}.`);
}
