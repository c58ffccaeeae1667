export const code = (text) => `\`${text}\``;

export function table(header, rows) {
  const line = (cells) => `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line)].join('\n');
}

export function page(title, ...blocks) {
  return `${[`# ${title}`, '<!-- Written by `npm run generate`, from scripts/docs. -->', ...blocks.flat()].join('\n\n')}\n`;
}
