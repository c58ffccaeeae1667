import {
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  execute,
  getOperationAST,
  getVariableValues,
} from 'graphql';
import { type CompiledQuery, compileQuery, isCompiledQuery } from 'graphql-jit';

/** A query is compiled once it has been seen this often. Compiling costs more than a few interpreted runs. */
const RUNS_BEFORE_COMPILING = 3;

const plans = new WeakMap<DocumentNode, Map<string, number | CompiledQuery>>();

/** Runs queries that repeat as compiled code. Envelop's plugin would mix up the operations of one document. */
export function executeCompiled(args: ExecutionArgs): ExecutionResult | Promise<ExecutionResult> {
  const { schema, document, operationName, variableValues } = args;
  const operation = getOperationAST(document, operationName);
  if (!operation) return execute(args);
  // Variables are checked here, so that a bad one gets the same error on every run.
  const { errors } = getVariableValues(schema, operation.variableDefinitions ?? [], variableValues ?? {}, {
    maxErrors: 10,
  });
  if (errors) return { errors };

  const name = operation.name?.value ?? '';
  const known = plans.get(document) ?? new Map<string, number | CompiledQuery>();
  plans.set(document, known);
  let plan = known.get(name) ?? 0;
  if (typeof plan === 'number') {
    const compiled = plan === RUNS_BEFORE_COMPILING && compileQuery(schema, document, operation.name?.value);
    plan = compiled && isCompiledQuery(compiled) ? compiled : plan + 1;
    known.set(name, plan);
  }
  return typeof plan === 'number' ? execute(args) : plan.query(args.rootValue, args.contextValue, variableValues);
}
