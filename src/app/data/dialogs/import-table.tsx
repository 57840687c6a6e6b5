import type { ReactNode } from 'react';
import { Select } from '../../ui/field.tsx';
import type { ImportPreview } from '../model/views/import/preview.ts';
import { ENTITY_COLUMN, ID_COLUMN, VALUES_COLUMN } from '../model/views/import/sheet.ts';

interface ImportTableProps {
  preview: ImportPreview;
  /** Gives a column an attribute, or with the empty string none. Undefined where the columns are fixed. */
  onKey: ((column: number, key: string) => void) | undefined;
}

/** The first rows of an import, under their headings and the attributes that these were matched to. */
export function ImportTable({ preview: { columns, rows, attributes }, onKey }: ImportTableProps): ReactNode {
  if (columns.length === 0) return null;
  return (
    <div className="import-table" role="region" aria-label="Preview" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">Row</th>
            {columns.map(({ heading, key }, at) => (
              <th key={at} scope="col">
                <div className="truncate">{heading || `Column ${at + 1}`}</div>
                {onKey && (
                  <Select
                    aria-label={`Attribute for ${heading || `column ${at + 1}`}`}
                    data-skipped={!key}
                    value={key ?? ''}
                    onChange={({ target }) => onKey(at, target.value)}
                  >
                    <option value="">Skip</option>
                    {[...new Set([...attributes, ...(key && !key.startsWith('#') ? [key] : [])])].map((name) => (
                      <option key={name}>{name}</option>
                    ))}
                    <option value={ID_COLUMN}>Instance (#)</option>
                    <option value={ENTITY_COLUMN}>Entity</option>
                    {key === VALUES_COLUMN && <option value={VALUES_COLUMN}>All values</option>}
                  </Select>
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ number, outcome, cells }) => (
            <tr key={number} data-outcome={outcome}>
              <th scope="row">
                {number} <span>{outcome === 'faulty' ? '' : outcome}</span>
              </th>
              {cells.map(({ text, fault }, at) => (
                <td key={at} title={fault ?? text} data-fault={fault !== undefined} data-skipped={!columns[at]!.key}>
                  <div className="truncate">{text}</div>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
