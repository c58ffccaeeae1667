import type { KeyRow } from '../../../store/account-tables.js';
import { Badge, EnvironmentBadge } from './badges.js';
import { dayAt, minuteText } from './format.js';
import type { Column } from './table.js';

function limitsText({ scope, origins }: KeyRow): string {
  const from = origins && `from ${(JSON.parse(origins) as string[]).join(', ')}`;
  return scope === 'all' && !from ? '' : ['Only', scope === 'verify' && 'verify', from].filter(Boolean).join(' ');
}

export const KEY_COLUMNS: Column<KeyRow>[] = [
  {
    title: 'Key',
    cell: (key) => (
      <>
        <code>{`fg_${key.environment.toLowerCase()}_…${key.hint}`}</code>
        {key.label && <small>{key.label}</small>}
        {limitsText(key) && <small>{limitsText(key)}</small>}
      </>
    ),
  },
  { title: 'Data', cell: ({ environment }) => <EnvironmentBadge environment={environment} /> },
  { title: 'Created', kind: 'tight', cell: (key) => dayAt(key.created_at) },
  {
    title: 'Last used (UTC)',
    kind: 'tight',
    cell: (key) => (key.last_used_at ? minuteText(key.last_used_at) : 'Never'),
  },
  {
    title: 'State',
    cell: (key) => (key.revoked_at === null ? <Badge tone="good">Active</Badge> : <Badge>Revoked</Badge>),
  },
];
