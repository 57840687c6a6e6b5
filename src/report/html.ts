/** The report as one HTML page to send to someone. It has no script, and loads nothing. */
import { counted } from '../text/counted.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import { escapeMarkup } from '../text/markup.ts';
import { examplesOf } from './examples.ts';
import type { FileReport, PartVerdict, ReportGroup, ReportSection } from './file-report.ts';
import STYLE from './report.css?raw';
import {
  memberTextOf,
  outcomeOf,
  REPORT_SECTIONS,
  SECTION_TITLES,
  STATUS_WORDS,
  subjectOf,
  tallyInWords,
  VERDICT_PARTS,
} from './wording.ts';

const OPEN_EXAMPLES = 3;
const MOST_EXAMPLES = 25;
const MOST_GROUPS = 200;

export function reportAsHtml(reports: readonly FileReport[]): string {
  const isSingle = reports.length === 1;
  const title = isSingle ? reports[0]!.file : counted(reports.length, 'file');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Validation report: ${escapeMarkup(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<p class="muted">Validation report</p>
${isSingle ? '' : `<h1>${title}</h1>\n${tableOfFiles(reports)}`}
${reports.map((report, index) => articleOf(report, index, isSingle ? 1 : 2)).join('\n')}
</main>
<footer class="muted">Made by STEP Modeler. Syntax is checked by ISO 10303-21, and structure and rules by the schema under ISO 10303-11.</footer>
</body>
</html>
`;
}

function tableOfFiles(reports: readonly FileReport[]): string {
  const rows = reports.map((report, index) => {
    const parts = VERDICT_PARTS.map((part) => `<td>${statusOf(report.verdict[part].status)}</td>`).join('');
    const link = `<a href="#file-${index + 1}">${escapeMarkup(report.file)}</a>`;
    return `<tr><td>${link}</td><td>${escapeMarkup(subjectOf(report))}</td>${parts}<td>${tallyInWords(report)}</td></tr>`;
  });
  const heads = ['File', 'Schema', ...VERDICT_PARTS.map((part) => SECTION_TITLES[part]), 'Problems'];
  return `<table class="files"><tr>${heads.map((head) => `<th>${head}</th>`).join('')}</tr>\n${rows.join('\n')}</table>`;
}

/** `level` is that of the file's heading. */
function articleOf(report: FileReport, index: number, level: number): string {
  const facts = Object.entries({
    Declares: report.declared,
    'Checked against': report.checkedAgainst ?? report.schema ?? 'No schema',
    Exporter: report.exporter,
    Instances: report.instances.toLocaleString('en'),
  }).map(([term, value]) => (value === null ? '' : `<dt>${term}</dt><dd>${escapeMarkup(value)}</dd>`));
  const parts = VERDICT_PARTS.map((part) => {
    const verdict = report.verdict[part];
    return `<li><b>${SECTION_TITLES[part]}</b> ${statusOf(verdict.status)}<p class="muted">${tallyInWords(verdict)}</p></li>`;
  });
  return `<article id="file-${index + 1}">
<h${level} class="file">${escapeMarkup(report.file)} ${statusOf(outcomeOf(report))}</h${level}>
<dl>${facts.join('')}</dl>
<ul class="parts">${parts.join('')}</ul>
${REPORT_SECTIONS.map((section) => sectionOf(report, section, level + 1)).join('')}</article>`;
}

function statusOf(status: PartVerdict['status']): string {
  const tone = status === 'passed' ? 'success' : status === 'failed' ? 'error' : 'warning';
  return `<span class="badge ${tone}">${STATUS_WORDS[status]}</span>`;
}

function sectionOf(report: FileReport, section: ReportSection, level: number): string {
  const groups = report.groups.filter((group) => group.section === section);
  if (groups.length === 0) return '';
  const shown = groups.slice(0, MOST_GROUPS).map(groupOf).join('');
  return `<h${level} class="section">${SECTION_TITLES[section]}</h${level}>\n${shown}${more(groups.length - MOST_GROUPS, 'group')}`;
}

function groupOf({ name, severity, erratum, muted, ruleText, diagnostics }: ReportGroup): string {
  const count = counted(diagnostics.length, severity === 'info' ? 'note' : severity);
  const badge = `<span class="badge ${muted ? '' : severity}">${count}${muted ? ', muted' : ''}</span>`;
  const heading = `<p class="name"><code>${escapeMarkup(name)}</code> ${badge}</p>`;
  if (muted) return `<section>${heading}</section>\n`;

  const open = erratum ? 0 : OPEN_EXAMPLES;
  const examples = examplesOf(diagnostics, MOST_EXAMPLES);
  const folded = examples.slice(open);
  const foldTitle = erratum ? 'Where it fails' : `${(diagnostics.length - open).toLocaleString('en')} more`;
  const body = [
    erratum && `<p><b>The fault is the schema's, not the file's.</b> ${escapeMarkup(erratum)}</p>`,
    listOf(examples.slice(0, open), name),
    folded.length > 0 &&
      `<details><summary>${foldTitle}</summary>${listOf(folded, name)}${more(diagnostics.length - MOST_EXAMPLES, 'problem')}</details>`,
    ruleText &&
      `<details><summary>The rule's text</summary><pre>${escapeMarkup([ruleText.text, ...ruleText.functions].join('\n\n'))}</pre></details>`,
  ];
  return `<section>${heading}${body.filter(Boolean).join('\n')}</section>\n`;
}

function listOf(diagnostics: readonly Diagnostic[], group: string): string {
  const items = diagnostics.map((diagnostic) => {
    const line =
      diagnostic.line === undefined ? '' : `${group.startsWith('schema:') ? 'schema ' : ''}line ${diagnostic.line}`;
    return `<li><span class="muted">${line}</span><span>${escapeMarkup(memberTextOf(diagnostic))}</span></li>`;
  });
  return items.length > 0 ? `<ul class="examples">${items.join('\n')}</ul>` : '';
}

function more(count: number, noun: string): string {
  return count > 0 ? `<p class="muted">${counted(count, `further ${noun}`)} can be found in the CSV report.</p>` : '';
}
