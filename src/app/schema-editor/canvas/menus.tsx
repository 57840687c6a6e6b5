/** The menus that open on the canvas: on a right click, and where a drag ends. */
import { Box, GitFork, Link, ListPlus, PencilLine, ShieldCheck, Trash2, Type, Unlink } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Point } from '../../../diagram/geometry.ts';
import { sameName } from '../../../text/names.ts';
import { MenuAt, MenuItem, MenuSeparator } from '../../ui/menu.tsx';
import { toast } from '../../ui/toast.ts';
import { schemaEditor } from '../client.ts';
import { ask } from '../dialogs.tsx';
import type { Declared } from './forms.tsx';
import { addAttribute, addEntity, addLink, addRule, addType, cut, link, remove, rename } from './modelling.tsx';
import type { Linkable } from './type-choices.ts';

function showMenu(label: string, at: Point, items: ReactNode): Promise<void> {
  return ask((close) => (
    <MenuAt label={label} at={at} onClose={() => close()}>
      {items}
    </MenuAt>
  ));
}

export function showBackgroundMenu(schema: string, at: Point): Promise<void> {
  return showMenu(
    'Add to the schema',
    at,
    <>
      <MenuItem icon={Box} onSelect={() => addEntity(schema)}>
        Add an entity…
      </MenuItem>
      <MenuItem icon={Type} onSelect={() => addType(schema)}>
        Add a type…
      </MenuItem>
    </>,
  );
}

export async function showSymbolMenu(subject: Declared, at: Point): Promise<void> {
  const linkable = await schemaEditor.linkable(subject);
  await showMenu(
    `Edit ${subject.attribute ?? subject.declaration}`,
    at,
    <>
      {linkable.kind === 'entity' && (
        <MenuItem icon={ListPlus} onSelect={() => addAttribute(subject)}>
          Add an attribute…
        </MenuItem>
      )}
      {linkable.kind !== 'other' && (
        <MenuItem icon={ShieldCheck} onSelect={() => addRule(subject)}>
          Add a rule…
        </MenuItem>
      )}
      <LinkItems subject={subject} linkable={linkable} />
      {linkable.kind !== 'other' && <MenuSeparator />}
      <MenuItem icon={PencilLine} hint="F2" onSelect={() => rename(subject)}>
        Rename…
      </MenuItem>
      <MenuItem danger icon={Trash2} hint="Delete" onSelect={() => remove(subject)}>
        Delete
      </MenuItem>
    </>,
  );
}

/** Menu items that add and remove supertypes or select members, so that links can be edited without dragging. */
export function LinkItems({
  subject,
  linkable: { kind, links },
}: {
  subject: Declared;
  linkable: Linkable;
}): ReactNode {
  if (kind !== 'entity' && kind !== 'select') return null;
  const { schema, declaration } = subject;
  const own = { schema, declaration };
  const role = kind === 'entity' ? 'supertype' : 'member';
  const unlink = (name: string): Promise<boolean> => {
    const other = { schema, declaration: name };
    return cut(
      kind === 'entity'
        ? { kind: 'remove-supertype', entity: own, supertype: other }
        : { kind: 'remove-member', select: own, member: other },
      `the ${role} ${name} of ${declaration}`,
    );
  };
  return (
    <>
      <MenuItem icon={Link} onSelect={() => addLink(own, role)}>
        Add a {role}…
      </MenuItem>
      {kind === 'entity' && (
        <MenuItem icon={GitFork} onSelect={() => addEntity(schema, declaration)}>
          Add a subtype…
        </MenuItem>
      )}
      {links.map((name) => (
        <MenuItem key={name} icon={Unlink} onSelect={() => unlink(name)}>
          Remove the {role} {name}
        </MenuItem>
      ))}
    </>
  );
}

function lists({ links }: Linkable, name: string): boolean {
  return links.some((link) => sameName(link, name));
}

/**
 * Handles a drag between two symbols. From a select it adds a member, and from an entity a menu asks which link is
 * meant.
 */
export async function connect(schema: string, fromName: string, toName: string, at: Point): Promise<void> {
  const from = { schema, declaration: fromName };
  const to = { schema, declaration: toName };
  const [source, target] = await Promise.all([schemaEditor.linkable(from), schemaEditor.linkable(to)]);
  const subtype = (entity: Declared, supertype: string): Promise<void> =>
    link({ kind: 'add-supertype', entity, supertype }, `making ${entity.declaration} a subtype of ${supertype}`);
  const member = (select: Declared, name: string): Promise<void> =>
    link({ kind: 'add-member', select, member: name }, `adding ${name} to ${select.declaration}`);

  if (source.kind === 'select') return member(from, toName);
  if (source.kind !== 'entity') return toast({ title: 'Links start at an entity or a select' });
  await showMenu(
    `Link ${fromName} to ${toName}`,
    at,
    <>
      <MenuItem icon={ListPlus} onSelect={() => addAttribute(from, toName)}>
        {fromName} refers to {toName}…
      </MenuItem>
      {target.kind === 'entity' && fromName !== toName && !lists(source, toName) && !lists(target, fromName) && (
        <>
          <MenuItem icon={GitFork} onSelect={() => subtype(from, toName)}>
            {fromName} is a subtype of {toName}
          </MenuItem>
          <MenuItem icon={GitFork} onSelect={() => subtype(to, fromName)}>
            {fromName} is a supertype of {toName}
          </MenuItem>
        </>
      )}
      {target.kind === 'select' && !lists(target, fromName) && (
        <MenuItem icon={Link} onSelect={() => member(to, fromName)}>
          {fromName} is a member of {toName}
        </MenuItem>
      )}
    </>,
  );
}
