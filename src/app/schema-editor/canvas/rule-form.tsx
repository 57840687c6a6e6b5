import { useState, type ReactNode } from 'react';
import { sameName } from '../../../text/names.ts';
import { Checkbox } from '../../ui/field.tsx';
import { TextField } from '../../ui/form-dialog.tsx';
import { Segmented } from '../../ui/segmented.tsx';
import type { Declared } from './forms.tsx';
import { OperationDialog } from './operation-dialog.tsx';
import type { Linkable } from './type-choices.ts';
import './rule-form.css';

type Clause = 'WHERE' | 'UNIQUE';

const CLAUSES = [
  { value: 'WHERE', label: 'WHERE' },
  { value: 'UNIQUE', label: 'UNIQUE' },
] as const;

interface RuleFormProps {
  owner: Declared;
  linkable: Linkable;
  onClose: () => void;
}

/** Adds a WHERE rule to an entity or a type, or a UNIQUE rule to an entity. */
export function RuleForm({ owner, linkable: { kind, attributes, ruleLabels }, onClose }: RuleFormProps): ReactNode {
  const [clause, setClause] = useState<Clause>('WHERE');
  const [typedLabel, setTypedLabel] = useState<string>();
  const [condition, setCondition] = useState('');
  const [chosen, setChosen] = useState<string[]>([]);
  const label = typedLabel ?? freeLabel(clause, ruleLabels);
  const body = clause === 'WHERE' ? condition : attributes.filter((name) => chosen.includes(name)).join(', ');
  const example = kind === 'entity' ? `EXISTS(${attributes[0] ?? 'name'})` : 'SELF > 0';
  return (
    <OperationDialog
      title={`Add a rule to ${owner.declaration}`}
      action="Add"
      operation={{ kind: 'add-rule', owner, clause, label: label.trim(), body }}
      step={`adding a rule to ${owner.declaration}`}
      select={owner.declaration}
      onClose={onClose}
    >
      {attributes.length > 0 && <Segmented label="Kind" options={CLAUSES} value={clause} onChange={setClause} />}
      {clause === 'WHERE' ? (
        <TextField
          autoFocus
          label="Condition"
          className="rule-condition"
          hint={`What must hold for every ${kind === 'entity' ? 'instance' : 'value'}, such as ${example}.`}
          value={condition}
          onChange={setCondition}
        />
      ) : (
        <fieldset className="rule-attributes">
          <legend>Attributes whose values together must be unique</legend>
          {attributes.map((name) => (
            <Checkbox
              key={name}
              checked={chosen.includes(name)}
              onChange={({ target }) =>
                setChosen(target.checked ? [...chosen, name] : chosen.filter((other) => other !== name))
              }
            >
              {name}
            </Checkbox>
          ))}
        </fieldset>
      )}
      <TextField label="Label" value={label} onChange={setTypedLabel} />
    </OperationDialog>
  );
}

/** The first of WR1, WR2, … or of UR1, UR2, … that is not taken. */
function freeLabel(clause: Clause, taken: readonly string[]): string {
  for (let number = 1; ; number++) {
    const label = `${clause[0]}R${number}`;
    if (!taken.some((other) => sameName(other, label))) return label;
  }
}
