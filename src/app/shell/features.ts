import type { Feature } from './contributions.ts';

const byPath = import.meta.glob<Feature>('../*/feature.ts', { eager: true, import: 'feature' });

export const features: readonly Feature[] = Object.values(byPath);

export function featureNamed(name: string): Feature | undefined {
  return byPath[`../${name}/feature.ts`];
}
