/** The sum from `fromYear` to any year, each term computed once. Null from the first null term on. */
export function runningSum(
  fromYear: number,
  term: (year: number) => number | null,
): (toYear: number) => number | null {
  const sums: (number | null)[] = [0];
  return (toYear) => {
    const count = Math.max(0, toYear - fromYear + 1);
    while (sums.length <= count) {
      const [sum, next] = [sums[sums.length - 1], term(fromYear + sums.length - 1)];
      sums.push(sum === null || next === null ? null : sum + next);
    }
    return sums[count];
  };
}
