import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Client } from '../support/client.ts';

/** What every installed form of the service must do. */
export function testServing(client: Client) {
  test('it projects Germany', async () => {
    const { scenario } = await client.query(
      '{ scenario(id: "de16-G2-L2-W2") { projection { population { at(year: 2070) } } } }',
    );
    assert.equal((scenario.projection.population.at / 1e6).toFixed(1), '74.7');
  });

  test('its worker threads simulate and import', async () => {
    await client.simulate({ scenarioId: 'de16-stochastic', paths: 100 });

    const files = [
      { name: 'a.csv', contentBase64: btoa('year,sex,age,population\n2024,male,0,5\n2024,female,0,6\n') },
    ];
    assert.deepEqual((await client.mutate('datasetImport', { name: 'Two', files })).userErrors, []);
  });

  test('it serves its pages', async () => {
    for (const path of ['/', '/explorer.js', '/graphql']) {
      const response = await client.request(path, { headers: { accept: 'text/html' } });
      await response.arrayBuffer();
      assert.equal(response.status, 200, path);
    }
  });
}
