/** `map` on 10,000 and 100,000 ARM instances, and on the MIM data that they give. */
import { readFileSync, writeFileSync } from 'node:fs';
import { cli, costsOf, figure, scratchPath, target } from './measure.ts';

const SIZES = { small: 10_000, large: 100_000 };
/** Ten times the instances may cost this many times as much. */
const LINEAR = 12;

/** Copies of the story that uses all five modules. Each has its own ids, and its own values where they must be unique. */
function population(size: number) {
  const [head, data, tail] = readFileSync('src/library/combined/example.stp', 'utf8').split(
    /(?<=^DATA;)|(?=^ENDSEC;\s*END-)/m,
  );
  const ids = data!.match(/(?<=^#)\d+/gm)!.map(Number);
  const highest = Math.max(...ids);
  const copies = Array.from({ length: Math.ceil(size / ids.length) }, (_, copy) =>
    data!
      .replace(/#(\d+)/g, (_, id) => `#${Number(id) + copy * highest}`)
      .replaceAll("PRODUCT_CONCEPT('", `$&${copy}-`),
  );
  const path = scratchPath(`arm-${size}.stp`);
  writeFileSync(path, head + copies.join('') + tail);
  return path;
}

const mimPath = (size: number) => scratchPath(`mim-${size}.stp`);
const commands = {
  mim: (size: number) => cli('map', population(size), '--to', 'mim', '--out', mimPath(size)),
  arm: (size: number) => cli('map', mimPath(size), '--to', 'arm', '--out', scratchPath('back.stp')),
};

for (const [to, command] of Object.entries(commands)) {
  const { idle, small, large } = costsOf({
    idle: command(1),
    small: command(SIZES.small),
    large: command(SIZES.large),
  });
  for (const [size, cost] of [
    [SIZES.small, small],
    [SIZES.large, large],
  ] as const) {
    figure(`map --to ${to}, ${size.toLocaleString('en')} ARM instances: time`, cost.seconds, 's');
    figure(`map --to ${to}, ${size.toLocaleString('en')} ARM instances: memory`, cost.mebibytes, 'MiB');
  }
  const growth = (measure: 'seconds' | 'mebibytes') =>
    (large[measure] - idle[measure]) / (small[measure] - idle[measure]);
  target(`map --to ${to}: time for ten times the instances, less start-up`, growth('seconds'), LINEAR, '×');
  target(`map --to ${to}: memory for ten times the instances, less start-up`, growth('mebibytes'), LINEAR, '×');
}
