// Whether the reply to a query is fixed by one check's report and stamp, and where in it the stamp stands.
import { type DocumentNode, separateOperations, TypeInfo, visit, visitWithTypeInfo } from 'graphql';
import type { Stamp } from '../../resolvers/repeat.js';
import { schema } from '../../schema/index.js';

/** By their keys in the reply. */
export interface StampFields {
  verify: string;
  parts: Map<string, keyof Stamp>;
}

interface Survey extends StampFields {
  /** The variable that is the check's reference and nothing else. */
  variable: string | undefined;
}

const STAMP: readonly (keyof Stamp)[] = ['id', 'checkedAt', 'reference'];

/** Fields under a verification that its report does not fix. */
const UNSTEADY = ['Registry.availability', 'Entity.relationships'];

function survey(operation: DocumentNode): Survey | null {
  const types = new TypeInfo(schema);
  const parts = new Map<string, keyof Stamp>();
  const checks: Omit<Survey, 'parts'>[] = [];
  const mentions: string[] = [];
  let steady = true;
  const visitor = visitWithTypeInfo(types, {
    OperationDefinition({ operation: kind }) {
      steady &&= kind === 'query';
    },
    Variable({ name }) {
      mentions.push(name.value);
    },
    Field({ name: { value: name }, alias, arguments: given }) {
      const [parent, key] = [types.getParentType()?.name, alias?.value ?? name];
      const part = parent === 'Verification' && STAMP.find((one) => one === name);
      const reference = given?.find((argument) => argument.name.value === 'reference')?.value;
      if (part) parts.set(key, part);
      else if (parent === 'Query' && name === 'verify')
        checks.push({ verify: key, variable: reference?.kind === 'Variable' ? reference.name.value : undefined });
      else if ((parent === 'Query' && name !== '__typename') || UNSTEADY.includes(`${parent}.${name}`)) steady = false;
    },
  });
  visit(operation, visitor);
  const [check] = checks;
  if (!steady || !check || checks.length > 1) return null;
  // Once where it is declared, and once as the reference.
  const isSole = mentions.filter((name) => name === check.variable).length === 2;
  return { verify: check.verify, parts, variable: isSole ? check.variable : undefined };
}

const surveys = new WeakMap<DocumentNode, Map<string, Survey | null>>();

/** Null unless the operation is one steady check, of which `variable`, if given, changes only the reference. */
export function stampFieldsOf(
  document: DocumentNode,
  operationName: string | null | undefined,
  variable: string | undefined,
): StampFields | null {
  const known =
    surveys.get(document) ??
    new Map(Object.entries(separateOperations(document)).map(([name, operation]) => [name, survey(operation)]));
  surveys.set(document, known);
  const found = operationName ? known.get(operationName) : known.values().next().value;
  return found && (variable === undefined || variable === found.variable) ? found : null;
}
