/** q from m, with deaths spread evenly over the year (Farr). Myšičková (2007), equation 2.9. */
export function probabilityOfRate(m: number): number {
  return m < 2 ? (2 * m) / (2 + m) : 1;
}

export function rateOfProbability(q: number): number {
  return (2 * q) / (2 - q);
}
