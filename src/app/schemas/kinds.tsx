import {
  Box,
  CircleDot,
  FileCode,
  Hash,
  List,
  Minus,
  ShieldCheck,
  Split,
  SquareFunction,
  Type,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { Subject } from '../../diagram/model.ts';
import type { EntryKind } from '../../documentation/schema/entry.ts';

export const KINDS: Record<EntryKind, { title: string; icon: LucideIcon }> = {
  schema: { title: 'Schema', icon: FileCode },
  entity: { title: 'Entity', icon: Box },
  attribute: { title: 'Attribute', icon: Minus },
  select: { title: 'Select type', icon: Split },
  enumeration: { title: 'Enumeration type', icon: List },
  defined: { title: 'Defined type', icon: Type },
  constraint: { title: 'Subtype constraint', icon: CircleDot },
  rule: { title: 'Global rule', icon: ShieldCheck },
  function: { title: 'Function', icon: SquareFunction },
  procedure: { title: 'Procedure', icon: SquareFunction },
  constant: { title: 'Constant', icon: Hash },
};

export function KindIcon({ kind }: { kind: EntryKind }): ReactNode {
  const Icon = KINDS[kind].icon;
  return <Icon className="kind-icon" data-of={kind} aria-hidden />;
}

export function titleOf({ schema, name, attribute }: Subject): string {
  return attribute ? `${name}.${attribute}` : (name ?? schema);
}
