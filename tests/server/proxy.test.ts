import { once } from 'node:events';
import { request } from 'node:http';
import WebSocket from 'ws';
import { createGate } from '../../src/server/gate/gate.ts';
import { createLogger } from '../../src/server/logger.ts';
import { readSettings } from '../../src/server/settings/settings.ts';
import { LIMITS } from '../../src/services/limits.ts';
import { clientFor } from '../support/client.ts';
import { documentedSettings } from '../support/documented-settings.ts';
import { LOCATIONS, SKIP_NGINX, withNginx } from '../support/nginx.ts';
import { freePort } from '../support/postgres-server.ts';
import { runCommand } from '../support/process.ts';
import { useServer } from '../support/server.ts';

const KEY = 'a-key-for-the-proxy-tests-only';
const SETTINGS = documentedSettings('KOHORTE_PUBLIC_URL');
const { origin } = new URL(SETTINGS.KOHORTE_PUBLIC_URL);
const PING = '/graphql?query={__typename}';
const server = useServer({ ...SETTINGS, KOHORTE_API_KEYS: `${KEY}:planning:editor` });

async function behind(location: string, work: (url: string) => Promise<void>) {
  const port = await freePort();
  await withNginx(location, port, server.url, () => work(`http://127.0.0.1:${port}/kohorte`));
}

(SKIP_NGINX ? describe.skip : describe)('behind nginx', () => {
  test.each(Object.entries(LOCATIONS))(
    '%s, the pages, the API, exports and WebSocket work',
    (_name, location) =>
      behind(location, async (url) => {
        const client = clientFor(() => url, KEY);
        for (const path of ['?year=2040', '/?year=2040']) {
          const page = await fetch(url + path);
          expect([await page.text(), new URL(page.url).search]).toEqual([
            expect.stringContaining('explorer.js'),
            '?year=2040',
          ]);
          expect(new URL('graphql', page.url).href).toBe(`${url}/graphql`);
        }
        for (const path of ['/explorer.js', '/healthz', PING, '/export/series.csv?scenario=de16-G2-L2-W2']) {
          const response = await client.request(path, { headers: { origin } });
          await response.arrayBuffer();
          expect([path, response.status]).toEqual([path, 200]);
        }
        class FromThePage extends WebSocket {
          constructor(address: string, protocol: string) {
            super(address, protocol, { origin });
          }
        }
        for (const path of ['/graphql', '/graphql/']) {
          const socket = client.socket({ url: url.replace('http', 'ws') + path, webSocketImpl: FromThePage });
          expect((await socket.iterate({ query: '{ __typename }' }).next()).value).toEqual({
            data: { __typename: 'Query' },
          });
          await socket.dispose();
        }
      }),
  );

  test('with nothing but proxy_pass, the public origin may call, and another is told what to set', () =>
    behind('location / { proxy_pass http://127.0.0.1:4000; }', async (url) => {
      const client = clientFor(() => url, KEY);
      expect((await client.request(PING, { headers: { origin } })).status).toBe(200);
      for (const other of ['https://other.example', origin.replace('https', 'http'), `${origin}:8443`]) {
        const response = await client.request(PING, {
          headers: { origin: other, 'x-forwarded-host': new URL(other).host },
        });
        expect([response.status, await response.text()]).toEqual([
          403,
          expect.stringContaining('KOHORTE_PUBLIC_URL'),
        ]);
      }
      expect((await fetch(url + PING)).status).toBe(401);
    }));

  test("the documented configuration takes an import above nginx's own limit", () =>
    behind(LOCATIONS['as documented'], async (url) => {
      const csv = 'year,sex,age,population\n2024,male,0,5\n2024,female,0,6\n';
      const query = `mutation { datasetImport(input: { name: "Two", files: [{ name: "a.csv", contentBase64: "${btoa(csv)}" }] }) { dataset { name } } }`;
      const response = await clientFor(() => url, KEY).request('/graphql', {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ query }).padEnd(2 ** 21),
      });
      expect(await response.json()).toEqual({ data: { datasetImport: { dataset: { name: 'Two' } } } });
      expect(LOCATIONS['as documented']).toContain(`client_max_body_size ${LIMITS.bodyBytes / 2 ** 20}m;`);
    }));
});

test('the routes answer directly too, and a longer name is not taken for the prefix', async () => {
  const statusOf = async (path: string) => (await server.as(KEY).request(path)).status;
  expect(await Promise.all([PING, `/kohorte${PING}`, `/kohorte2${PING}`].map(statusOf))).toEqual([
    200, 200, 404,
  ]);
});

describe('without authentication', () => {
  const local = useServer({ KOHORTE_PUBLIC_URL: 'http://localhost:8080/kohorte/' });

  test('a public URL is refused, unless that is allowed by name', async () => {
    const { code, stderr } = await runCommand(['serve'], { ...SETTINGS, ...local.database.env, PORT: '0' });
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/^error: KOHORTE_PUBLIC_URL .*KOHORTE_ALLOW_UNAUTHENTICATED.*\n$/),
    ]);
    const allowed = readSettings({ ...SETTINGS, KOHORTE_ALLOW_UNAUTHENTICATED: 'true' });
    const { checkSite } = await createGate(allowed, createLogger('silent'));
    expect(() => checkSite({ host: '127.0.0.1:4000', origin })).not.toThrow();
    expect(() => checkSite({ host: '127.0.0.1:4000', origin: 'https://other.example' })).toThrow('origin');
  });

  test('one on localhost gives its prefix, and opens the service to no other name', async () => {
    const statusUnder = async (host: string) => {
      const [response] = await once(
        request(`${local.url}/kohorte${PING}`, { headers: { host } }).end(),
        'response',
      );
      return response.resume().statusCode;
    };
    expect([await statusUnder('localhost:8080'), await statusUnder('stats.example')]).toEqual([200, 403]);
  });
});

test.each([
  ['https://stats.example', 'https://stats.example'],
  ['HTTPS://Stats.Example:443/', 'https://stats.example'],
  ['http://stats.example:8080/Städte/kohorte/', 'http://stats.example:8080/St%C3%A4dte/kohorte'],
])('the public URL %s is read as browsers send it', (given, read) =>
  expect(readSettings({ KOHORTE_PUBLIC_URL: given }).publicUrl).toBe(read),
);

test.each([
  'stats.example',
  '/kohorte',
  'ftp://stats.example',
  'https://user:secret@stats.example',
  'https://stats.example/?a=1',
  'https://stats.example//kohorte',
  'https://stats.example:port',
  'https://stats.example/kohorte/graphql',
  'https://stats.example/export/',
])('the public URL %s is refused', (url) =>
  expect(() => readSettings({ KOHORTE_PUBLIC_URL: url })).toThrow(/^KOHORTE_PUBLIC_URL must be /),
);
