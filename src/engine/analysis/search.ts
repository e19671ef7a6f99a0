import { type Pausable, type Range, rootGuesses } from '../core/index.ts';

/** Of the target, or of the first value if that is larger. */
const RELATIVE_TOLERANCE = 1e-9;
const INTERPOLATION_STEPS = 8;
const SCAN_INTERVALS = 4;
const REFINEMENT_STEPS = 6;
/** Only a function that jumps over the target needs as many. */
const MAX_EVALUATIONS = 50;

export interface SearchSpace extends Range {
  readonly start: number;
  /** A small but telling change. */
  readonly step: number;
}

/** `reached` is null if the function is defined at none of the points tried. */
export type SearchResult = { readonly found: number } | { readonly reached: Range | null };

/**
 * An x at which f meets the target, for an f that is costly and may be undefined in places. Counts are
 * nearly linear in a lever and ratios nearly rational, so interpolating from `start` settles the usual case.
 * Failing that, the whole range is scanned and its extremes and edges are refined, so that a target near the
 * bottom of a dip, or near where f ends, is not called unreachable.
 */
export function* search(
  f: (x: number) => number | null,
  target: number,
  space: SearchSpace,
): Pausable<SearchResult> {
  const tried = new Map<number, number | null>();
  function* tryAt(...points: number[]): Pausable<void> {
    for (const x of points) {
      if (tried.has(x)) continue;
      yield;
      tried.set(x, f(x));
    }
  }
  const at = (x: number): number => tried.get(x) ?? NaN;
  const samples = (): Trial[] =>
    [...tried].flatMap(([x, y]) => (y === null ? [] : [{ x, y }])).sort((a, b) => a.x - b.x);
  const clamp = (x: number): number => Math.min(space.max, Math.max(space.min, x));
  const start = clamp(space.start);
  yield* tryAt(start);
  const tolerance = RELATIVE_TOLERANCE * Math.max(Math.abs(target), Math.abs(at(start)) || 0);
  const meets = (x: number): boolean => Math.abs(at(x) - target) <= tolerance;

  if (meets(start)) return { found: start };
  const latest = [start + space.step <= space.max ? start + space.step : clamp(start - space.step), start];
  for (let step = 0; step < INTERPOLATION_STEPS; step++) {
    yield* tryAt(latest[0]);
    if (meets(latest[0])) return { found: latest[0] };
    const next = clamp(
      invertRational(
        latest.map((x) => ({ x, y: at(x) })),
        target,
      ),
    );
    if (Number.isNaN(next) || tried.has(next)) break;
    latest.unshift(next);
  }

  for (let round = 0; round <= REFINEMENT_STEPS; round++) {
    yield* tryAt(...(round === 0 ? scanPoints(space) : [...nearExtremes(samples()), ...nearEdges(tried)]));
    const met = samples().find(({ x }) => meets(x));
    if (met) return { found: met.x };
    const bracket = nearestBracket(samples(), target, start);
    if (!bracket) continue;
    const guesses = rootGuesses(bracket[0], bracket[1], tolerance);
    let guess = guesses.next();
    while (!guess.done) {
      yield* tryAt(guess.value);
      // A gap of 0 also ends the search where f is undefined or jumps; `meets` tells these from a root.
      guess = guesses.next(tried.size > MAX_EVALUATIONS ? 0 : at(guess.value) - target || 0);
    }
    if (meets(guess.value)) return { found: guess.value };
    break;
  }
  const values = samples().map(({ y }) => y);
  return { reached: values.length === 0 ? null : { min: Math.min(...values), max: Math.max(...values) } };
}

function scanPoints({ min, max }: Range): number[] {
  return Array.from(
    { length: SCAN_INTERVALS + 1 },
    (_, index) => min + ((max - min) * index) / SCAN_INTERVALS,
  );
}

/** Better guesses for the lowest and the highest sample, where those lie between two others. */
function nearExtremes(samples: readonly Trial[]): number[] {
  const values = samples.map(({ y }) => y);
  return [Math.min(...values), Math.max(...values)].flatMap((extreme) => {
    if (values[0] === extreme || values.at(-1) === extreme || values.length === 0) return [];
    const index = values.indexOf(extreme);
    return [parabolaVertex(samples.slice(index - 1, index + 2))];
  });
}

/** Halfway from a defined point to an undefined neighbour. A ratio soars just before its population dies out. */
function nearEdges(tried: ReadonlyMap<number, number | null>): number[] {
  const points = [...tried].sort(([a], [b]) => a - b);
  return points.slice(1).flatMap(([x, y], index) => {
    const [lowerX, lowerY] = points[index];
    return (y === null) === (lowerY === null) ? [] : [(lowerX + x) / 2];
  });
}

function nearestBracket(samples: readonly Trial[], target: number, start: number): number[] | undefined {
  const distance = ([low, high]: number[]): number => Math.abs((low + high) / 2 - start);
  return samples
    .slice(1)
    .flatMap((high, index) =>
      samples[index].y < target === high.y < target ? [] : [[samples[index].x, high.x]],
    )
    .sort((one, other) => distance(one) - distance(other))[0];
}

export interface Trial {
  readonly x: number;
  readonly y: number;
}

/**
 * The x at which the curve (a + bx)/(c + dx) through three samples takes the value y; through two, the
 * straight line. Thiele's continued fraction. Not finite where the samples are level.
 */
function invertRational([first, second, third]: readonly Trial[], y: number): number {
  const slopeTo = (sample: Trial): number => (sample.y - first.y) / (sample.x - first.x);
  const bend = third ? ((slopeTo(third) - slopeTo(second)) * (y - second.y)) / (third.y - second.y) : 0;
  return first.x + (y - first.y) / (slopeTo(second) + bend);
}

/** The x of the vertex of the parabola through three samples. */
function parabolaVertex([left, middle, right]: readonly Trial[]): number {
  const [toLeft, toRight] = [middle.x - left.x, middle.x - right.x];
  const [p, q] = [toLeft * (middle.y - right.y), toRight * (middle.y - left.y)];
  return middle.x - (toLeft * p - toRight * q) / (2 * (p - q));
}
