import { getDocumentProxy } from 'unpdf';

/**
 * Reads a PDF back. `pages` holds each page's text with its white space collapsed, and `text` all of them.
 * `items` are the pieces of text with their `page`, `left`, `right` and `y` (upwards), in points.
 */
export async function readPdf(bytes) {
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  const pages = [];
  const items = [];
  for (let page = 1; page <= pdf.numPages; page++) {
    const content = await (await pdf.getPage(page)).getTextContent({ disableNormalization: true });
    const text = content.items.map(({ str, hasEOL }) => str + (hasEOL ? ' ' : '')).join('');
    pages.push(text.replace(/\s+/g, ' '));
    for (const { str, width, transform } of content.items) {
      if (str.trim()) items.push({ page, text: str, left: transform[4], right: transform[4] + width, y: transform[5] });
    }
  }
  await pdf.loadingTask.destroy();
  return { pages, items, text: pages.join(' ') };
}
