// One stored verification, seen as of one day.
import { presentationOf } from '../../../engine/entity/presentation.js';
import type { TypeCandidate } from '../../../engine/ids/parsed-id.js';
import type { Verification } from '../../../engine/verification.js';
import { typeName } from '../../words.js';
import type { Html, PageContext } from '../context.js';
import { documentPath } from '../documents.js';
import { refusal } from '../forms.js';
import { Card, Notice } from '../parts/blocks.js';
import { type Column, Table } from '../parts/table.js';
import { Conflicts, EntityCard } from './entity-card.js';
import { Graph } from './graph.js';
import { History } from './history.js';
import { dateProblem, idLink, type Query } from './query.js';
import { relativesOf } from './relatives.js';
import { Sources } from './sources.js';
import { VerdictBanner } from './verdict.js';

const CANDIDATE_COLUMNS: Column<TypeCandidate>[] = [
  { title: 'Read as', cell: (candidate) => <a href={idLink(candidate)}>{typeName(candidate.type)}</a> },
  { title: 'Written as', kind: 'tight', cell: ({ display }) => display },
];

export async function resultOf(c: PageContext, verification: Verification, asked: Query): Promise<Html> {
  const { findings, issues, input } = verification.report;
  const { directory } = c.env.services;
  const problem = dateProblem(asked.asOf, findings.today, `after the day of the check, ${findings.day}`);
  const query = problem ? { ...asked, asOf: '' } : asked;
  const presentation = presentationOf(findings);
  // An entity can consist of nothing but IDs worked out from the input, and that is no finding.
  const whole = findings.entity?.witnesses.length ? presentation.entity() : null;
  const entity = whole && presentation.entity(query.asOf || null);
  return (
    <>
      {problem && <Notice tone="bad">{refusal(c, problem).message}</Notice>}
      <VerdictBanner c={c} verification={verification} query={query} />
      {issues.includes('AMBIGUOUS_TYPE') && (
        <Card title="Which did you mean?" note="The number is valid as each of these. Choose one to check it alone.">
          <Table columns={CANDIDATE_COLUMNS} rows={input.candidates} />
        </Card>
      )}
      {whole && entity && (
        <>
          <EntityCard entity={entity} checkedOn={findings.day} query={query} directory={directory} />
          <Graph entity={entity} asked={input} {...(await relativesOf(c, findings, entity))} />
          <History whole={whole} entity={entity} query={query} />
          <Conflicts entity={entity} directory={directory} />
        </>
      )}
      {presentation.sources.length > 0 && (
        <Sources
          sources={presentation.sources}
          directory={directory}
          checkedAt={verification.checkedAt}
          json={documentPath(c, verification.id, 'json')}
        />
      )}
    </>
  );
}
