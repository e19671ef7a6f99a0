import type { Client } from '../../tests/support/client.ts';

/** What the service has acknowledged, to hold against what it has afterwards. */
export class Ledger {
  /** Each scenario's names, by version. */
  readonly scenarios = new Map<string, Map<number, string>>();
  readonly runs = new Set<string>();

  readonly simulations = new Set<string>();

  saved({ id, version, name }: { id: string; version: number; name: string }): void {
    this.scenarios.set(id, (this.scenarios.get(id) ?? new Map()).set(version, name));
  }

  get writes(): number {
    return [...this.scenarios.values()].reduce(
      (sum, { size }) => sum + size,
      this.runs.size + this.simulations.size,
    );
  }

  /** Every creation was retried under its key until it was acknowledged, so there must be no others. */
  async audit(client: Client): Promise<string[]> {
    const faults: string[] = [];
    const [scenarios, runs, simulations] = [new Set<string>(), new Set<string>(), new Map<string, string>()];
    for await (const scenario of savedScenarios(client)) {
      scenarios.add(scenario.id);
      if (!this.scenarios.has(scenario.id)) faults.push(`Scenario ${scenario.id} was doubled.`);
      const names = new Map(scenario.versions.nodes.map(({ version, name }) => [version, name]));
      for (const [version, name] of this.scenarios.get(scenario.id) ?? []) {
        if (names.get(version) !== name) faults.push(`Version ${version} of ${scenario.id} was lost.`);
      }
      for (const { id, paths, status } of scenario.runs.nodes) {
        if (paths) simulations.set(id, status);
        else runs.add(id);
      }
    }
    const missing = (ids: Iterable<string>, found: { has(id: string): boolean }) =>
      [...ids].filter((id) => !found.has(id));
    return [
      ...faults,
      ...missing(this.scenarios.keys(), scenarios).map((id) => `Scenario ${id} was lost.`),
      ...[...missing(this.runs, runs), ...missing(this.simulations, simulations)].map(
        (id) => `Run ${id} was lost.`,
      ),
      ...missing(simulations.keys(), this.simulations).map((id) => `Run ${id} was doubled.`),
      ...[...simulations]
        .filter(([, status]) => status !== 'SUCCEEDED')
        .map(([id, status]) => `Run ${id} is ${status}.`),
    ];
  }
}

async function* savedScenarios(client: Client) {
  const query = `query ($after: String) { scenarios(builtIn: false, first: 100, after: $after) {
    nodes { id versions(first: 500) { nodes { version name } } runs(first: 500) { nodes { id paths status } } }
    pageInfo { endCursor } } }`;
  for (let after: string | null = null; ;) {
    const { scenarios } = await client.query(query, { after });
    yield* scenarios.nodes;
    if (!(after = scenarios.pageInfo.endCursor)) return;
  }
}
