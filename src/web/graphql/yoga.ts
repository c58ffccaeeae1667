import type { ExecutionResult } from 'graphql';
import { createYoga, isAsyncIterable, type Plugin, type YogaServerInstance } from 'graphql-yoga';
import type { Log } from '../../engine/ports.js';
import type { Environment } from '../../engine/verification.js';
import { schema } from '../../schema/index.js';
import type { Exchange } from '../exchange.js';
import { publicError } from './errors.js';
import { exampleQueries } from './examples.js';
import { executeCompiled } from './jit.js';

function withPublicErrors(result: ExecutionResult, log: Log): ExecutionResult {
  return result.errors ? { ...result, errors: result.errors.map((error) => publicError(error, log)) } : result;
}

async function* eachWithPublicErrors(
  results: AsyncIterable<ExecutionResult>,
  log: Log,
): AsyncGenerator<ExecutionResult> {
  for await (const result of results) yield withPublicErrors(result, log);
}

const plugin: Plugin<object, Exchange> = {
  onExecute: ({ setExecuteFn }) => setExecuteFn(executeCompiled),
  onResultProcess({ result, setResult, serverContext: { log } }) {
    if (isAsyncIterable(result)) setResult(eachWithPublicErrors(result, log));
    else if (!Array.isArray(result)) setResult(withPublicErrors(result, log));
  },
};

export function createGraphqlHandler(environment: Environment): YogaServerInstance<Exchange, object> {
  const examples = exampleQueries(environment);
  return createYoga<Exchange>({
    schema,
    plugins: [plugin],
    maskedErrors: false,
    logging: false,
    cors: false,
    landingPage: false,
    multipart: false,
    graphiql: {
      title: 'Firmgraph',
      defaultQuery: examples[0] ?? '',
      defaultTabs: examples.map((query) => ({ query })),
    },
    renderGraphiQL: async (options) => (await import('@graphql-yoga/render-graphiql')).renderGraphiQL(options),
  });
}
