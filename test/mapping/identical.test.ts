import { expect, test } from 'vitest';
import { errorsOf, HEAD, run } from './workshop.ts';

const STOCK = `FORMAT 1; MAPPING stock_arm TO shop_mim;
  ENTITY Item : thing; name : thing.name; motor : IDENTICAL MAPPING;
  ENTITY Motor : machine <= thing; rating : machine.rating;
  ENTITY Spare : link ?{link.position = 0}; item : link.whole -> thing; motor : link.part -> thing => machine;`;

test('two ARM instances are written as one, and references to either lead to it', () => {
  const { lines, messages, counterparts } = run(
    STOCK,
    'mim',
    "#1=MOTOR('2 kW'); #2=ITEM('lathe',#1); #3=ITEM('saw',$); #4=SPARE(#3,#1);",
  );
  expect([...lines, ...messages]).toEqual([
    "#5=SHELF('');",
    "#2=MACHINE('lathe','',#5,'2 kW',$);",
    "#3=THING('saw','',#5);",
    '#4=LINK(#3,#2,0);',
  ]);
  expect([counterparts.get(1), counterparts.get(2)]).toEqual([
    [2, 5],
    [2, 5],
  ]);
});

test('one MIM instance is read as both, and each reference leads to the one that its attribute holds', () => {
  const { lines, messages } = run(STOCK, 'arm', "#1=LINK(#2,#2,0); #2=MACHINE('lathe','',#3,'2 kW',$); #3=SHELF('');");
  expect([...lines, ...messages]).toEqual(['#1=SPARE(#2,#4);', "#2=ITEM('lathe',#4);", "#4=MOTOR('2 kW');"]);
});

test('an instance cannot be identical to two others', () => {
  const { messages } = run(
    STOCK,
    'mim',
    "#1=MOTOR('2 kW'); #2=ITEM('lathe',#1); #3=ITEM('mill',#1); #4=ITEM('saw',#9);",
  );
  expect(messages).toEqual([
    '#3 Item: motor #1 is not carried over: its MIM element is that of #2 already',
    '#4 Item: motor #9 is not carried over: there is no such instance',
  ]);
});

test('one that stands alone is reported, since its element reads back as both', () => {
  expect(run(STOCK, 'mim', "#1=MOTOR('2 kW');").messages).toEqual([
    '#1 Motor: reads back as Item: the MIM does not tell them apart',
  ]);
});

test('it needs one entity, whose element can be the same instance', () => {
  expect(errorsOf(`${HEAD}ENTITY Kit : thing; name : IDENTICAL MAPPING; tools : IDENTICAL MAPPING;`)).toEqual([
    '2:21 IDENTICAL MAPPING needs one entity, but name holds STRING',
    '2:47 IDENTICAL MAPPING needs one entity, but tools holds an aggregate',
  ]);
  expect(errorsOf(STOCK.replace('item : link.whole -> thing', 'item : IDENTICAL MAPPING'))).toEqual([
    '4:45 No MIM instance can be the element of both Spare and Item',
  ]);
});
