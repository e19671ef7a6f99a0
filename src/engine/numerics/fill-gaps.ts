/** Replaces each NaN by the line between its known neighbours, or by the nearest known value at an end. */
export function fillGaps(values: Float64Array): Float64Array {
  return values.map((value, index) => {
    if (!Number.isNaN(value)) return value;
    const before = values.findLastIndex((other, at) => at < index && !Number.isNaN(other));
    const after = values.findIndex((other, at) => at > index && !Number.isNaN(other));
    if (before === -1 || after === -1) return values[Math.max(before, after)] ?? NaN;
    return values[before] + ((values[after] - values[before]) * (index - before)) / (after - before);
  });
}

/** The same on a logarithmic scale, as suits mortality. Zeros stay, but serve as nobody's neighbour. */
export function fillGapsInLogs(values: Float64Array): Float64Array {
  const logs = fillGaps(values.map((value) => (value > 0 ? Math.log(value) : NaN)));
  return values.map((value, index) => (Number.isNaN(value) ? Math.exp(logs[index]) || 0 : value));
}
