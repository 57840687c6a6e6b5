import type { HeaderFields } from '../../../dataset/header.ts';

/** The header's fields in the order of ISO 10303-21, 8.2. */
export const HEADER_FIELDS: readonly { field: keyof HeaderFields; label: string }[] = [
  { field: 'description', label: 'Description' },
  { field: 'implementation_level', label: 'Level' },
  { field: 'name', label: 'Name' },
  { field: 'time_stamp', label: 'Time stamp' },
  { field: 'author', label: 'Author' },
  { field: 'organization', label: 'Organization' },
  { field: 'preprocessor_version', label: 'Preprocessor' },
  { field: 'originating_system', label: 'System' },
  { field: 'authorization', label: 'Authorization' },
  { field: 'schema_identifiers', label: 'File schema' },
];
