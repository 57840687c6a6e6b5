import { describe, expect, test } from 'vitest';
import SHOP from './version-1.mapping?raw';
import { errorsOf, HEAD, run } from './workshop.ts';

const ARM = ["#1=TOOL('saw','Acme');", "#2=DRILL('drill','Acme',1200);", "#3=KIT('basic',(#2,#1,#2));"];
const MIM = [
  "#1=THING('saw','tool',#4);",
  "#2=MACHINE('drill','tool',#4,'1200',.HEAVY.);",
  "#3=THING('basic','kit',#4);",
  "#4=SHELF('');",
  "#5=TAG(#6,'Acme',(#1));",
  "#6=TAG_ROLE('maker');",
  "#7=TAG(#6,'Acme',(#2));",
  '#8=LINK(#3,#2,1);',
  '#9=LINK(#3,#1,2);',
  '#10=LINK(#3,#2,3);',
];

describe('ARM to MIM', () => {
  test('builds each path, shares roles and blank instances, and keeps the ids', () => {
    const { lines, messages, counterparts } = run(SHOP, 'mim', ARM.join(''));
    expect(lines.toSorted()).toEqual(MIM.toSorted());
    expect(messages).toEqual([]);
    expect(counterparts.get(2)).toEqual([2, 7, 6, 4]);
  });

  test('maps invalid data as far as it goes, and says what stays behind', () => {
    const { lines, messages } = run(SHOP, 'mim', "#1=TOOL($,5,'extra'); #2=KIT('k',(#1,#9,#3,#2)); #3=HAMMER();");
    expect(lines).toContain("#1=THING($,'tool',#4);");
    expect(messages).toEqual([
      "#1 Tool: 'extra' is not carried over: the entity has no attribute 3",
      '#1 Tool: maker 5 is not carried over: no path takes a value of that type',
      '#1 Tool: in the MIM, #1 thing: name has no value; it must be a STRING',
      '#2 Kit: tools #9 is not carried over: there is no such instance',
      '#2 Kit: tools #3 is not carried over: that HAMMER is not carried over',
      '#2 Kit: tools #2 is not carried over: the attribute cannot hold a Kit',
      '#3 HAMMER: not carried over: shop_arm has no entity HAMMER',
    ]);
  });

  test('reports what the mapping leaves out, and what would read back otherwise', () => {
    const partial = `${HEAD}ENTITY Tool : thing; name : thing.name; maker : thing.kind;`;
    expect(run(partial, 'mim', "#1=DRILL('d','',3); #2=KIT('k',());").messages).toEqual([
      '#1 Drill: speed 3 is not carried over: the attribute has no mapping',
      '#1 Drill: reads back as Tool: the MIM does not tell them apart',
      "#1 Drill: maker '' reads back as $: the MIM cannot keep the difference",
      '#2 Kit: not carried over: there is no mapping for Kit',
    ]);
  });

  test('reports two attributes that need one place', () => {
    const clashing = `${HEAD}ENTITY Tool : thing; name : thing.name; maker : thing.name;`;
    expect(run(clashing, 'mim', "#1=TOOL('saw','Acme');").messages).toEqual([
      "#1 Tool: maker 'Acme' is not carried over: another value has its place in the MIM",
    ]);
  });
});

describe('MIM to ARM', () => {
  test('follows each path, in whatever order the instances come', () => {
    const { lines, messages, counterparts } = run(SHOP, 'arm', MIM.toReversed().join(''));
    expect(lines).toEqual(ARM.toReversed());
    expect(messages).toEqual([]);
    expect(counterparts.get(2)).toEqual([2, 7, 6, 4]);
  });

  test('reports every instance and value that no path takes', () => {
    const { lines, messages } = run(
      SHOP,
      'arm',
      `#1=MACHINE('drill','tool',#2,'fast',.LIGHT.); #2=SHELF('top');
       #3=TAG(#4,'red',(#1)); #4=TAG_ROLE('colour');
       #5=TAG(#6,'Acme',(#1,#99)); #6=TAG_ROLE('maker');`,
    );
    expect(lines).toEqual(["#1=DRILL('drill','Acme',$);"]);
    expect(messages).toEqual([
      '#1 machine: shelf #2 is not carried over: no path of Drill takes it',
      "#1 machine: rating 'fast' is not carried over: it is not an integer in decimal digits",
      '#1 machine: grade .LIGHT. is not carried over: no path of Drill takes it',
      '#1 machine: in the ARM, #1 Drill: speed has no value; it must be an INTEGER',
      '#2 shelf: not carried over: nothing in shop_arm maps to it, and no complete path runs through it',
      "#3 tag: not carried over: it completes none of the paths that could use it: Tool.maker (role.name = 'maker')",
      '#4 tag_role: not carried over: nothing in shop_arm maps to it, and no complete path runs through it',
      '#5 tag: items #99 is not carried over: there is no such instance',
    ]);
  });

  test('takes the first of two values for one attribute, and reports the other', () => {
    const { lines, diagnostics } = run(SHOP, 'arm', `${MIM.join('')} #11=TAG(#6,'Bolt',(#1));`);
    expect(lines[0]).toBe("#1=TOOL('saw','Acme');");
    expect(diagnostics).toMatchObject([
      {
        code: 'ambiguous',
        instance: 1,
        message: "#1 thing: Tool.maker takes one value; 'Acme' is read, and 'Bolt' left out",
      },
    ]);
  });

  test('a forbidden constraint and a numbered member are heeded', () => {
    const mapping = `${HEAD}ENTITY Tool : thing !{thing => machine};
      name : thing.name; maker : thing <- pair.things[1] pair pair.things[2] -> thing thing.kind;`;
    const data = "#1=THING('a','',#9); #2=MACHINE('','Acme',#9,'',$); #3=PAIR((#1,#2)); #9=SHELF('');";
    expect(run(mapping, 'arm', data).lines).toEqual(["#1=TOOL('a','Acme');"]);
  });
});

describe('a section with *', () => {
  const treeOf = (tool: string) => `${HEAD}ENTITY Tool : thing {thing.kind = 'tool'} ${tool}; name : thing.name;
    ENTITY Kit : thing {thing.kind = 'kit'}; name : thing.name;
      tools : thing <- (link.whole link ?{link.position = 0} link.part -> thing)* {thing.kind = 'tool'};`;
  const NESTED = `#1=THING('set','kit',#9); #2=THING('tray','kit',#9); #3=THING('saw','tool',#9); #4=THING('awl','tool',#9);
    #5=LINK(#1,#2,0); #6=LINK(#2,#3,0); #7=LINK(#1,#4,0); #9=SHELF('');`;

  test('is read through any depth, and uses up the links on the way', () => {
    const { lines, messages } = run(treeOf(''), 'arm', NESTED);
    expect([...lines.slice(0, 2), ...messages]).toEqual(["#1=KIT('set',(#4,#3));", "#2=KIT('tray',(#3));"]);
  });

  test('ends at a cycle', () => {
    expect(run(treeOf(''), 'arm', `${NESTED} #8=LINK(#2,#1,0);`).lines[1]).toBe("#2=KIT('tray',(#3,#4));");
  });

  test('works in a constraint', () => {
    const outsideSets = treeOf("!{(thing <- link.part link link.whole -> thing)* thing.name = 'set'}");
    const { lines } = run(outsideSets, 'arm', `${NESTED} #10=THING('file','tool',#9);`);
    expect(lines.filter((line) => line.includes('TOOL'))).toEqual(["#10=TOOL('file',$);"]);
  });

  test('is written as one step', () => {
    const { lines, messages } = run(treeOf(''), 'mim', "#1=KIT('set',(#2)); #2=TOOL('saw',$);");
    expect([...lines.filter((line) => line.includes('LINK')), ...messages]).toEqual(['#4=LINK(#1,#2,0);']);
  });

  test('must lead back to where it starts', () => {
    expect(errorsOf(`${HEAD}ENTITY Kit : thing; name : (thing.shelf -> shelf)* shelf.label;`)).toEqual([
      '2:28 A section with * must lead over a relationship to the entity that it starts at',
    ]);
  });
});

test('the members of an aggregate share their route up to its last hop that can lead to many', () => {
  const mapping = `${HEAD} ENTITY Tool : thing {thing.kind = 'tool'}; name : thing.name;
    ENTITY Kit : thing {thing.kind = 'kit'}; name : thing.name;
      tools : thing <- link.whole link {link.position = 0} link.part -> thing {thing.kind = 'tray'}
        thing <- pair.things[1] pair.things[2] -> thing;`;
  const { lines, messages } = run(mapping, 'mim', "#1=TOOL('a',$); #2=TOOL('b',$); #3=KIT('k',(#1,#2));");
  expect(lines.filter((line) => /LINK|PAIR/.test(line))).toEqual([
    '#5=LINK(#3,#6,0);',
    '#7=PAIR((#6,#1));',
    '#8=PAIR((#6,#2));',
  ]);
  expect(messages).toEqual([]);
});
