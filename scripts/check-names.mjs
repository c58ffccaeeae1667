// Measures the built name matcher against labelled pairs, counting SAME and CLOSE as positive.
import { readFileSync } from 'node:fs';
import { compareNames } from '../dist/engine/match/compare-names.js';

const LEAST_F1 = 0.9;
const USAGE = 'Usage: node scripts/check-names.mjs FILE, a TSV with the columns name1, name2 and is_match.';

function refuse(reason) {
  console.error(`${reason}\n${USAGE}`);
  process.exit(2);
}

function linesOf(path) {
  try {
    return readFileSync(path, 'utf8').split(/\r?\n/).filter(Boolean);
  } catch (error) {
    return refuse(`Cannot read ${path}: ${error.message}`);
  }
}

function pairsOf(path) {
  const [header, ...rows] = linesOf(path).map((line) => line.split('\t'));
  if (rows.length === 0) refuse(`${path} has no pairs.`);
  return rows.map((cells, index) => {
    const [asked, known, label] = ['name1', 'name2', 'is_match'].map((column) => cells[header.indexOf(column)]);
    if (!asked || !known || !['true', 'false'].includes(label)) {
      refuse(`Row ${index + 1} of ${path} lacks a name, or its is_match is neither true nor false.`);
    }
    return { asked, known, isMatch: label === 'true' };
  });
}

const [path] = process.argv.slice(2);
if (!path) refuse('No file was given.');

const results = pairsOf(path).map((pair) => ({ ...pair, ...compareNames(pair.asked, pair.known) }));
const positive = results.filter(({ level }) => level !== 'DIFFERENT');
const matches = results.filter(({ isMatch }) => isMatch);
const found = positive.filter(({ isMatch }) => isMatch).length;
const falselySame = results.filter(({ isMatch, level }) => !isMatch && level === 'SAME').length;
const f1 = (2 * found) / (positive.length + matches.length || 1);
const share = (whole) => (found / (whole.length || 1)).toFixed(3);

for (const { asked, known, isMatch, level, score } of results) {
  if (isMatch !== (level === 'DIFFERENT')) continue;
  console.log(`wrong: ${isMatch ? 'match' : 'non-match'} called ${level} (${score}): ${asked} | ${known}`);
}
console.log(
  `${results.length} pairs: precision ${share(positive)}, recall ${share(matches)}, F1 ${f1.toFixed(3)}, ` +
    `${falselySame} non-matches called SAME`,
);
process.exitCode = f1 >= LEAST_F1 && falselySame === 0 ? 0 : 1;
