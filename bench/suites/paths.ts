import { methodOf } from '../../src/engine/methods/index.ts';
import type { Component } from '../../src/engine/models/index.ts';
import type { Assumptions } from '../../src/engine/projection/index.ts';
import {
  chunksOf,
  type PathRunner,
  pathRunner,
  plainRunner,
  randomModel,
  simulateChunk,
} from '../../src/engine/simulation/index.ts';
import { builtInAssumptions } from '../../src/index.ts';
import { STORED_READINGS } from '../../src/services/forecast/stored-blocks.ts';
import { readForecast, startRun, waitForRun } from '../../tests/api/forecast/operations.ts';
import { startServer } from '../../tests/support/server.ts';
import { medianMs, ms, timeMs } from '../measure.ts';
import { manyZones } from '../regional/many-zones.ts';
import type { Result, Suite } from '../suite.ts';

/** Chunks and limits are sized by each method's `stepCost`, which may be this much too low. */
const TOLERANCE = 1.5;
const LOADINGS = Array<number>(101).fill(0.01);
const MORTALITY = { b: { male: LOADINGS, female: LOADINGS }, sigma: { male: 2, female: 2 } };
const FERTILITY = { phi: 0.9, sigma: 0.05 };
const MIGRATION = { phi: 0.6, sigma: 500 };

function microseconds(milliseconds: number): string {
  return ms(1000 * milliseconds).replace('ms', 'µs');
}

function uncertain<Spec extends object>(component: Component<Spec>, uncertainty: object): Component<Spec> {
  return { ...component, spec: { ...component.spec, uncertainty } };
}

/** The demo canton, with all three components random. */
function canton(zones: number): Assumptions {
  const [reference, data] = [builtInAssumptions('demo-canton-reference'), manyZones(zones)];
  return {
    ...reference,
    data,
    mortality: uncertain(reference.mortality, MORTALITY),
    fertility: uncertain(reference.fertility, FERTILITY),
    migration: uncertain({ spec: { observed: true }, data }, MIGRATION),
  };
}

/** The same zones under Germany's random rates. */
function byZone(zones: number): Assumptions {
  return { ...builtInAssumptions('de16-stochastic'), data: manyZones(zones), endYear: 2054, byZone: true };
}

/** A run's first chunk with its stored indicators, or as many paths as are given. */
function chunkOf(runner: PathRunner, paths?: number): { run: (seed: number) => unknown; steps: number } {
  const { assumptions } = runner.model;
  const [chunk] = chunksOf(paths ?? 5000, assumptions);
  return {
    run: (seed) => simulateChunk(runner, seed, chunk, STORED_READINGS),
    steps: chunk.paths * (assumptions.endYear - assumptions.baseYear),
  };
}

async function besideKernel(name: string, runner: PathRunner, paths?: number): Promise<Result> {
  const [kernel, plain] = [
    chunkOf(pathRunner(builtInAssumptions('de2004-stochastic'))),
    chunkOf(runner, paths),
  ];
  const times = await medianMs({ kernel: kernel.run, plain: plain.run }, { rounds: 7, warmUp: 2 });
  const [unit, step] = [times.kernel / kernel.steps, times.plain / plain.steps];
  const { assumptions } = runner.model;
  const assumed = methodOf(assumptions).stepCost(assumptions);
  return {
    name: `A year of a path under ${name}, over the ${assumed} steps of the kernel that are assumed`,
    measured: `${microseconds(step)} against ${microseconds(unit)}: ${Math.round(step / unit)} steps; a chunk ${ms(times.plain)}`,
    target: { ratio: step / unit / assumed, atMost: TOLERANCE },
  };
}

async function overHttp(): Promise<Result> {
  const server = await startServer();
  try {
    const scenarioId = await server.saveScenario({
      basedOn: 'demo-canton-reference',
      mortality: { uncertainty: MORTALITY },
      fertility: { uncertainty: FERTILITY },
      migration: { uncertainty: MIGRATION },
    });
    const { id } = await startRun(server, { scenarioId, paths: 500 });
    const foreigners =
      'distribution(indicator: { kind: POPULATION, nationality: FOREIGN }) { mean { values } }';
    const times = [
      await timeMs(() => waitForRun(server, id)),
      await timeMs(() => readForecast(server, id, foreigners)),
      await timeMs(() => readForecast(server, id, 'warnings { code }')),
    ];
    return {
      name: '500 paths of the demo canton over HTTP: the run, a replay, and its warnings',
      measured: times.map(ms).join(', '),
    };
  } finally {
    await server.close();
  }
}

export default {
  title: 'Random paths by the plain steps',
  run: async () => [
    await besideKernel('DESTATIS', plainRunner(randomModel(builtInAssumptions('de16-stochastic'))), 150),
    await besideKernel('SWISS with 6 zones', pathRunner(canton(6))),
    await besideKernel('SWISS with 60 zones', pathRunner(canton(60))),
    await besideKernel('byZone with 6 zones', pathRunner(byZone(6))),
    await besideKernel('byZone with 60 zones', pathRunner(byZone(60))),
    await overHttp(),
  ],
} satisfies Suite;
