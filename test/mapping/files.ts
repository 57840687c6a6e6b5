/** Opens protocol files, and edits their ARM views, as the tests of views and of writing back need it. */
import type { Dataset } from '../../src/dataset/dataset.ts';
import { finish } from '../../src/dataset/work.ts';
import { readDataset } from '../../src/exchange/read.ts';
import { writeInPlace } from '../../src/exchange/write-in-place.ts';
import type { SchemaView } from '../../src/express/view.ts';
import { COMBINED } from '../../src/library/modules.ts';
import { armViewOf, writeBack } from '../../src/library/views.ts';
import { datasetOf } from '../library/bundled.ts';
import { catalog } from '../library/mapped.ts';
import { linesOf, messagesOf } from './population.ts';

export const combined = catalog.mappingFrom('arm', COMBINED.arm)!;

export function fileText(schema: string, data: string) {
  const header = `FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');FILE_SCHEMA(('${schema}'));`;
  return `ISO-10303-21;\nHEADER;${header}ENDSEC;\nDATA;\n${data.trim().replace(/;\s+/g, ';\n')}\nENDSEC;\nEND-ISO-10303-21;\n`;
}

/** Without a view, the file's schema is not loaded. */
export function open(contents: string | Uint8Array, view?: SchemaView) {
  const bytes = typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;
  return finish(readDataset(bytes, { schemaNamed: () => view })).dataset!;
}

export const bytesOf = (file: Dataset) => Buffer.concat([...writeInPlace(file)]);

export function viewOfFile(file: Dataset, mapping = combined) {
  const view = finish(armViewOf(file, mapping));
  return { ...view, lines: linesOf(view.dataset), messages: messagesOf(view) };
}

/**
 * Writes the view back with these records in place of those of the same ids. A record such as `#7=;` deletes.
 * @returns The lines that left the file and those that came into it, and the warnings and errors.
 */
export function edited(text: string, records: string, view?: SchemaView) {
  const file = open(text, view);
  const idOf = (line: string) => parseInt(line.slice(1));
  const given = records.split(/(?<=;)\s*/).filter((line) => line.trim());
  const lines = new Map([...viewOfFile(file).lines, ...given].map((line) => [idOf(line.trim()), line]));
  const result = finish(
    writeBack(file, datasetOf([...lines.values()].filter((line) => !line.endsWith('=;')).join('')), combined),
  );
  const [before, after] = [text, bytesOf(file).toString()].map((each) => each.split('\n'));
  return {
    gone: before!.filter((line) => !after!.includes(line)),
    come: after!.filter((line) => !before!.includes(line)),
    messages: result.diagnostics.filter(({ severity }) => severity !== 'info').map(({ message }) => message),
  };
}

/** A part with one approval, as AP203 has it, in an assembly. */
export const AP203_PART = fileText(
  'CONFIG_CONTROL_DESIGN',
  `#1=APPLICATION_CONTEXT('design'); #2=MECHANICAL_CONTEXT('',#1,'mechanical'); #3=DESIGN_CONTEXT('',#1,'design');
   #4=APPLICATION_PROTOCOL_DEFINITION('international standard','config_control_design',1994,#1);
   #5=PRODUCT('P1','Bracket','steel',(#2)); #6=PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE('A','',#5,.MADE.);
   #7=PRODUCT_DEFINITION('design','',#6,#3); #8=PRODUCT_DEFINITION_SHAPE('','',#7);
   #10=PERSON('7','Ito','Ken',$,$,$); #11=ORGANIZATION($,'Works','in Kobe'); #12=PERSON_AND_ORGANIZATION(#10,#11);
   #13=PERSONAL_ADDRESS($,$,$,$,'Kobe',$,$,$,$,$,$,$,(#10),'');
   #20=APPROVAL_STATUS('not_yet_approved'); #21=APPROVAL(#20,''); #22=APPROVAL_ROLE('approver');
   #23=APPROVAL_PERSON_ORGANIZATION(#12,#21,#22); #24=APPROVAL_PERSON_ORGANIZATION(#12,#21,#22);
   #25=CC_DESIGN_APPROVAL(#21,(#6,#7)); #26=APPROVAL_DATE_TIME(#33,#21);
   #30=CALENDAR_DATE(2020,24,11); #31=COORDINATED_UNIVERSAL_TIME_OFFSET(9,$,.AHEAD.); #32=LOCAL_TIME(8,30,$,#31);
   #33=DATE_AND_TIME(#30,#32); #34=DATE_TIME_ROLE('creation_date'); #35=CC_DESIGN_DATE_AND_TIME_ASSIGNMENT(#33,#34,(#7));
   #40=SECURITY_CLASSIFICATION_LEVEL('secret'); #41=SECURITY_CLASSIFICATION('','',#40);
   #42=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','','',#7,#7,$); #43=CC_DESIGN_SECURITY_CLASSIFICATION(#41,(#6,#42));
   #44=CC_DESIGN_SECURITY_CLASSIFICATION(#41,(#42));
   #50=CARTESIAN_POINT('',(0.,0.,0.)); #51=CARTESIAN_POINT('',(1.,0.,0.));
   #52=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));`,
);

/** A part with two events that share a date assignment, as AP214 has it. */
export const AP214_PART = fileText(
  'AUTOMOTIVE_DESIGN { 1 0 10303 214 3 1 1 }',
  `#1=APPLICATION_CONTEXT('design'); #2=PRODUCT_CONTEXT('',#1,'mechanical');
   #3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
   #4=APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2009,#1);
   #5=PRODUCT('P1','Bracket',$,(#2)); #6=PRODUCT_DEFINITION_FORMATION('A',$,#5); #7=PRODUCT_DEFINITION('design',$,#6,#3);
   #10=EVENT_OCCURRENCE('E1','Start',$); #11=EVENT_OCCURRENCE('E2','Also',$); #12=CALENDAR_DATE(2020,24,11);
   #13=DATE_ROLE('planned start date'); #14=APPLIED_DATE_ASSIGNMENT(#12,#13,(#10,#11));
   #15=DATE_ROLE('creation'); #16=APPLIED_DATE_ASSIGNMENT(#12,#15,(#6,#17));
   #17=PRODUCT_DEFINITION_RELATIONSHIP('','',$,#7,#7);
   #20=IDENTIFICATION_ROLE('alias',$); #21=APPLIED_IDENTIFICATION_ASSIGNMENT('X',#20,(#5));
   #22=APPLIED_IDENTIFICATION_ASSIGNMENT('Y',#20,(#5)); #50=CARTESIAN_POINT('',(0.,0.,0.));`,
);
