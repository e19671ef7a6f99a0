/** What is fitted for one series. A coefficient that the series does not use is 0. Units are those of its scale. */
export interface SeriesCoefficients {
  /** The values at the series' knots: its usual yearly change or, for the gap between the sexes, its usual size. */
  readonly curve: readonly number[];
  /** The share of the way to its usual size that the series goes in a year. */
  readonly pull: number;
  /** The standard deviation of momentum, which is a place's yearly change beyond the usual one. */
  readonly momentum: number;
  /** The share of momentum that outlasts a year. */
  readonly momentumMemory: number;
  readonly momentumByStage: number;
  /** The standard deviation of a year's passing departure from the level, at the usual roughness. */
  readonly noise: number;
  /** The sizes in `ErrorProcess`. The shock grows as the relative roughness, and the drift as a power of it. */
  readonly shock: number;
  readonly drift: number;
  readonly driftByRoughness: number;
  /** The starting drift where nothing is known of the momentum. */
  readonly driftByDoubt: number;
  /** The yearly rate at which a place's own roughness gives way to the usual one. */
  readonly roughnessFading: number;
  /** The share of an error that outlasts a year. */
  readonly errorMemory: number;
  /** These add to the logarithm of both sizes. The last two count as far as the roughness is not known. */
  readonly errorByStage: number;
  readonly errorBySize: number;
  readonly unread: number;
  readonly unreadByStage: number;
}

export type SeriesName = 'fertility' | 'women' | 'gap' | 'migration';

export interface PooledCoefficients extends Readonly<Record<SeriesName, SeriesCoefficients>> {
  readonly source: string;
  /** The last year of the data that they were fitted to. */
  readonly lastYear: number;
}
