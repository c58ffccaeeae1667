// A process that answers every request with one constant reply: through stock Yoga on our schema, or through bare node:http.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createSchema, createYoga } from 'graphql-yoga';

const [kind, reply] = process.argv.slice(2);
const { verify } = JSON.parse(reply).data;
const typeDefs = readFileSync(new URL('../../schema.graphql', import.meta.url), 'utf8');

const listeners = {
  yoga: () => createYoga({ schema: createSchema({ typeDefs, resolvers: { Query: { verify: () => verify } } }) }),
  http: () => (request, response) =>
    request.resume().on('end', () => response.setHeader('content-type', 'application/json').end(reply)),
};

const server = createServer(listeners[kind]());
server.listen(0, '127.0.0.1', () => console.error(`listening on http://127.0.0.1:${server.address().port}/graphql`));
