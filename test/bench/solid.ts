import { writeFileSync } from 'node:fs';
import { scratchPath } from './measure.ts';

/** The path of an AP214 file with one solid: a prism with so many sides, and about 40 instances for each. */
export function prism(sides: number) {
  const records: string[] = [];
  const add = (record: string) => `#${records.push(`#${records.length + 1}=${record};`)}`;
  const triple = (values: number[]) => `(${values.map((value) => value.toFixed(9))})`;
  const point = (at: number[]) => add(`CARTESIAN_POINT('',${triple(at)})`);
  const direction = (along: number[]) => add(`DIRECTION('',${triple(along)})`);
  const angleOf = (corner: number) => (2 * Math.PI * corner) / sides;
  const vertex = (corner: number, z: number) => {
    const at = [1000 * Math.cos(angleOf(corner)), 1000 * Math.sin(angleOf(corner)), z];
    return { at, id: add(`VERTEX_POINT('',${point(at)})`) };
  };
  type Vertex = ReturnType<typeof vertex>;
  const edge = (from: Vertex, to: Vertex) => {
    const vector = add(`VECTOR('',${direction(to.at.map((value, axis) => value - from.at[axis]!))},1.)`);
    return add(`EDGE_CURVE('',${from.id},${to.id},${add(`LINE('',${point(from.at)},${vector})`)},.T.)`);
  };
  const forward = (id: string) => add(`ORIENTED_EDGE('',*,*,${id},.T.)`);
  const backward = (id: string) => add(`ORIENTED_EDGE('',*,*,${id},.F.)`);
  const face = (edges: string[], origin: Vertex, normal: number[], across: number[]) => {
    const placement = add(`AXIS2_PLACEMENT_3D('',${point(origin.at)},${direction(normal)},${direction(across)})`);
    const bound = add(`FACE_OUTER_BOUND('',${add(`EDGE_LOOP('',(${edges}))`)},.T.)`);
    return add(`ADVANCED_FACE('',(${bound}),${add(`PLANE('',${placement})`)},.T.)`);
  };

  const corners = Array.from({ length: sides }, (_, corner) => corner);
  const next = (corner: number) => (corner + 1) % sides;
  const [low, high] = [0, 100].map((z) => corners.map((corner) => vertex(corner, z))) as [Vertex[], Vertex[]];
  const [bottom, top] = [low, high].map((ring) => corners.map((at) => edge(ring[at]!, ring[next(at)]!))) as [
    string[],
    string[],
  ];
  const upright = corners.map((at) => edge(low[at]!, high[at]!));
  const faces = corners.map((at) => {
    const edges = [forward(bottom[at]!), forward(upright[next(at)]!), backward(top[at]!), backward(upright[at]!)];
    return face(edges, low[at]!, [Math.cos(angleOf(at + 0.5)), Math.sin(angleOf(at + 0.5)), 0], [0, 0, 1]);
  });
  faces.push(face(bottom.toReversed().map(backward), low[0]!, [0, 0, -1], [1, 0, 0]));
  faces.push(face(top.map(forward), high[0]!, [0, 0, 1], [1, 0, 0]));
  const solid = add(`MANIFOLD_SOLID_BREP('',${add(`CLOSED_SHELL('',(${faces}))`)})`);
  add(`ADVANCED_BREP_SHAPE_REPRESENTATION('',(${solid}),${add("GEOMETRIC_REPRESENTATION_CONTEXT('','',3)")})`);

  const header =
    "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));";
  const path = scratchPath(`prism-${sides}.stp`);
  writeFileSync(
    path,
    `ISO-10303-21;\nHEADER;${header}ENDSEC;\nDATA;\n${records.join('\n')}\nENDSEC;\nEND-ISO-10303-21;\n`,
  );
  return path;
}
