export type Side = 'arm' | 'mim';

export function otherSide(side: Side): Side {
  return side === 'arm' ? 'mim' : 'arm';
}
