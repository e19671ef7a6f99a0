const { KOHORTE_URL = 'http://127.0.0.1:4000/graphql', KOHORTE_TOKEN } = process.env;

const response = await fetch(KOHORTE_URL, {
  method: 'POST',
  headers: {
    'content-type': 'application/json',
    ...(KOHORTE_TOKEN && { authorization: `Bearer ${KOHORTE_TOKEN}` }),
  },
  body: JSON.stringify({
    query: 'query ($id: ID!) { scenario(id: $id) { projection { population { at(year: 2070) } } } }',
    variables: { id: 'de16-G2-L2-W2' },
  }),
});
// A refusal has a GraphQL body too, whatever its status.
const { data, errors } = await response.json();
if (errors) throw new Error(errors[0].message);
console.log(data.scenario.projection.population.at);
