// Finds where each member of a JSON reply, or each element of an XML one, stands in its text.

export interface Part {
  /** The keys that lead to it, joined by dots. An item of a JSON list is `*`. */
  path: string;
  from: number;
  to: number;
  valueFrom: number;
  valueTo: number;
  leaf: boolean;
}

function jsonParts(body: string): Part[] {
  const tokens = [...body.matchAll(/"(?:[^"\\]|\\.)*"|[{}[\]]|[^\s{}[\],:"]+/g)];
  const parts: Part[] = [];
  let next = 0;
  function value(path: string, from?: number) {
    const first = tokens[next++];
    const leaf = !'{['.includes(first[0]);
    while (!leaf && !'}]'.includes(tokens[next][0])) {
      const key = first[0] === '{' ? tokens[next++] : undefined;
      value(`${path}.${key ? JSON.parse(key[0]) : '*'}`, key?.index);
    }
    const last = leaf ? first : tokens[next++];
    const to = last.index + last[0].length;
    parts.push({ path: path.slice(1), from: from ?? first.index, to, valueFrom: first.index, valueTo: to, leaf });
  }
  value('');
  return parts;
}

function xmlParts(body: string): Part[] {
  const parts: Part[] = [];
  const open = [];
  for (const tag of body.matchAll(/<(\/?)(?:[\w-]+:)?([\w-]+)[^>]*?(\/?)>/g)) {
    const [whole, closes, name, isEmpty] = tag;
    const to = tag.index + whole.length;
    if (!closes) open.push({ name, from: tag.index, valueFrom: to, before: parts.length });
    if (!closes && !isEmpty) continue;
    const path = open.map((element) => element.name).join('.');
    const { from, valueFrom, before } = open.pop();
    parts.push({ path, from, to, valueFrom, valueTo: closes ? tag.index : to, leaf: before === parts.length });
  }
  return parts;
}

export function formatOf(body: string): 'json' | 'xml' | 'text' {
  if (/^\s*[{[]/.test(body)) return 'json';
  return /^\s*<(?!!DOCTYPE|html)/i.test(body) ? 'xml' : 'text';
}

/** Children come before their parent. */
export function partsOf(body: string): Part[] {
  return { json: jsonParts, xml: xmlParts, text: () => [] }[formatOf(body)](body);
}
