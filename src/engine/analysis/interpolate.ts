export interface Sample {
  readonly x: number;
  readonly y: number;
}

/**
 * The x at which the curve (a + bx)/(c + dx) through three samples takes the value y; through two, the
 * straight line. Thiele's continued fraction. Not finite where the samples are level.
 */
export function invertRational([first, second, third]: readonly Sample[], y: number): number {
  const slopeTo = (sample: Sample): number => (sample.y - first.y) / (sample.x - first.x);
  const bend = third ? ((slopeTo(third) - slopeTo(second)) * (y - second.y)) / (third.y - second.y) : 0;
  return first.x + (y - first.y) / (slopeTo(second) + bend);
}

/** The x of the vertex of the parabola through three samples. */
export function parabolaVertex([left, middle, right]: readonly Sample[]): number {
  const [toLeft, toRight] = [middle.x - left.x, middle.x - right.x];
  const [p, q] = [toLeft * (middle.y - right.y), toRight * (middle.y - left.y)];
  return middle.x - (toLeft * p - toRight * q) / (2 * (p - q));
}
