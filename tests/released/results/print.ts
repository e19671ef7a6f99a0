// Prints the results of `cases` or `steps` as JSON. A case that throws is reported without hiding the others.
const { CASES } = await import(`./${process.argv[2]}.ts`);

const results = {};
for (const name in CASES) {
  try {
    results[name] = CASES[name]();
  } catch (error) {
    results[name] = { error: error.stack };
  }
}
// JSON would turn NaN into null, which is a legitimate result.
const spelt = (_: string, value: unknown) =>
  typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
console.log(JSON.stringify(results, spelt));
